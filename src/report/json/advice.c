#include <stdlib.h>

#include "report/advice_words.h"
#include "report/json/documents.h"
#include "report/json/reports.h"

static Json *add_entry(Json *parent, const char *key, const Advice *advice,
                       const Candidate *candidate) {
    Json *out = json_add_object(parent, key);
    Setup setup = candidate_setup(candidate);
    Scores shown = candidate->scores;
    char *command = advice_command(advice, candidate);
    shown.present &= 1U << SCORE_PSNR | 1U << SCORE_BLIND | 1U << SCORE_STABILITY |
                     1U << SCORE_FETCHES | 1U << SCORE_SHADED | 1U << SCORE_BYTES;
    json_add_setup(out, &setup);
    json_add_scores(out, &shown, false);
    json_add_text(out, "export", command);
    if (advice_caveat(candidate))
        json_add_text(out, "export_caveat", advice_caveat(candidate));
    free(command);
    return out;
}

static void add_budget(Json *list, const Advice *advice, const BudgetChoice *budget) {
    Json *out = add_entry(list, NULL, advice, budget->choice);
    json_add_text(out, "budget", budget->name);
    json_add_number(out, "max_fetches", budget->most_fetches);
    json_add_number(out, "min_quality", budget->least_quality);
    json_add_bool(out, "keep_baseline", budget->keeps_baseline);
}

// Two shaders that are best together share an entry.
static void add_yours(Json *list, const Advice *advice) {
    for (int i = 0; i < advice->your_count; i++) {
        const Candidate *chain = advice->yours[i].best;
        int first = 0;
        while (advice->yours[first].best != chain)
            first++;
        if (first < i)
            continue;
        Json *shaders = json_add_array(add_entry(list, NULL, advice, chain), "shaders");
        for (int j = i; j < advice->your_count; j++)
            if (advice->yours[j].best == chain)
                json_add_text(shaders, NULL, advice->yours[j].shader->files.items[0]);
    }
}

Json *advice_to_json(const Advice *advice) {
    Json *root = envelope_create(advice->run->version, advice->run->device);
    json_add(root, "settings", json_copy(advice->run->settings));
    json_add_texts(root, "frames", advice->frames);
    json_add_texts(root, "warnings", &advice->run->warnings);
    json_add_text(root, "judged_by", score_table[advice->contest->quality].key);
    if (advice->blur_radii.count)
        json_add(root, "blur_radii",
                 cJSON_CreateDoubleArray(advice->blur_radii.values, advice->blur_radii.count));
    Json *list = json_add_array(root, "recommendations");
    for (int i = 0; i < advice->unbeaten_count; i++)
        add_entry(list, NULL, advice, advice->unbeaten[i]);
    json_add_number(root, "candidates", advice->candidates);
    json_add_number(root, "tried", advice->tried);
    json_add_number(root, "tried_on_whole_frames", advice->tried_on_frames);
    json_add_number(root, "tried_for_stability", advice->tried_for_stability);
    add_entry(root, "best", advice, advice->best);
    add_entry(root, "baseline", advice, advice->baseline);
    list = json_add_array(root, "budgets");
    for (int i = 0; i < BUDGETS; i++)
        if (advice->budgets[i].choice)
            add_budget(list, advice, &advice->budgets[i]);
    add_yours(json_add_array(root, "yours"), advice);
    return root;
}
