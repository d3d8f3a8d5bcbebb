#include "report/json/advice.h"

#include <stdlib.h>

#include "base/memory.h"
#include "export/export.h"
#include "report/json/reports.h"

static void add_export(Json *out, const Advice *advice, const Variant *variant) {
    char *command = export_command(variant, advice->depth_kind, &(Error){0});
    json_add_text(out, "export", command);
    free(command);
}

static Json *add_entry(Json *parent, const char *key, const Advice *advice,
                       const Candidate *candidate) {
    Json *out = json_add_object(parent, key);
    Setup setup = setup_of(&candidate->variant);
    Scores shown = candidate->scores;
    shown.present &=
        1U << SCORE_PSNR | 1U << SCORE_STABILITY | 1U << SCORE_FETCHES | 1U << SCORE_SHADED;
    json_add_setup(out, &setup);
    json_add_scores(out, &shown, false);
    add_export(out, advice, &candidate->variant);
    return out;
}

static int cheapest_first(const void *first, const void *second) {
    const Candidate *a = *(const Candidate *const *)first, *b = *(const Candidate *const *)second;
    int order = scores_order(&a->scores, &b->scores, SCORE_FETCHES);
    order = order ? order : scores_order(&a->scores, &b->scores, SCORE_SHADED);
    return order ? order : (a > b) - (a < b);
}

static void add_frontier(Json *root, const Advice *advice) {
    Candidates all = advice->candidates;
    const Candidate **sorted = allocate_items(all.count, sizeof(Candidate *));
    Json *list = json_add_array(root, "recommendations");
    int count = 0, measured = 0;
    for (int i = 0; sorted && i < all.count; i++) {
        measured += scores_has(&all.items[i].scores, SCORE_STABILITY);
        if (all.items[i].scores.values[SCORE_FETCHES] <= advice->most_fetches &&
            frontier_holds(all, &all.items[i]))
            sorted[count++] = &all.items[i];
    }
    if (count)
        qsort((void *)sorted, (size_t)count, sizeof(Candidate *), cheapest_first);
    for (int i = 0; i < count; i++)
        add_entry(list, NULL, advice, sorted[i]);
    json_add_number(root, "tried", all.count);
    json_add_number(root, "tried_for_stability", measured);
    free((void *)sorted);
}

// Each shades no more than one layer does at the best pair's scale.
static void add_budgets(Json *root, const Advice *advice, int scale) {
    static const struct {
        const char *name;
        double fetches;
    } budgets[] = {{"small", 11}, {"middling", 33}, {"large", INFINITY}};
    const Candidate *baseline = frontier_baseline(advice->candidates, scale);
    double shaded = INFINITY;
    for (int i = 0; i < advice->candidates.count; i++)
        if (advice->candidates.items[i].variant.scale == scale)
            shaded = fmin(shaded, advice->candidates.items[i].scores.values[SCORE_SHADED]);
    if (baseline)
        add_entry(root, "baseline", advice, baseline);
    Json *list = json_add_array(root, "budgets");
    for (int i = 0; i < COUNT_OF(budgets); i++) {
        const Candidate *best = frontier_best(
            advice->candidates, fmin(budgets[i].fetches, advice->most_fetches), shaded);
        if (best)
            json_add_text(add_entry(list, NULL, advice, best), "budget", budgets[i].name);
    }
}

Json *advice_to_json(const Advice *advice) {
    Json *root = envelope_create(advice->run->version, advice->run->device);
    const Candidate *best = frontier_best(advice->candidates, advice->most_fetches, INFINITY);
    json_add_number(json_add(root, "settings", json_copy(advice->run->settings)), "max_fetches",
                    advice->most_fetches);
    json_add_texts(root, "frames", advice->frames);
    json_add_texts(root, "warnings", &advice->run->warnings);
    add_frontier(root, advice);
    if (best) {
        add_entry(root, "best", advice, best);
        add_budgets(root, advice, best->variant.scale);
    }
    return root;
}
