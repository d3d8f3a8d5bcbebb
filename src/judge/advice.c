#include "judge/advice.h"

#include <stdlib.h>

#include "base/memory.h"

// In fetches, as multiples of the baseline's: about 10 a pixel, and more if it has a blur.
static const struct {
    const char *name;
    double times;
} budgets[BUDGETS] = {{"small", 1.1}, {"middling", 3.3}, {"large", INFINITY}};
static const double unblurred_baseline_fetches = 10;

static int cheapest_first(const void *first, const void *second) {
    const Candidate *a = *(const Candidate *const *)first, *b = *(const Candidate *const *)second;
    int order = scores_order(&a->scores, &b->scores, SCORE_FETCHES);
    order = order ? order : scores_order(&a->scores, &b->scores, SCORE_SHADED);
    return order ? order : (a > b) - (a < b);
}

static void find_unbeaten(Advice *advice, Candidates all, double most_fetches) {
    advice->unbeaten = allocate_items(all.count, sizeof(Candidate *));
    for (int i = 0; advice->unbeaten && i < all.count; i++) {
        const Candidate *item = &all.items[i];
        advice->tried_for_stability += scores_has(&item->scores, SCORE_STABILITY);
        if (item->scores.values[SCORE_FETCHES] <= most_fetches && frontier_holds(all, item))
            advice->unbeaten[advice->unbeaten_count++] = item;
    }
    if (advice->unbeaten)
        qsort((void *)advice->unbeaten, (size_t)advice->unbeaten_count, sizeof(Candidate *),
              cheapest_first);
}

// Each shades no more than one layer does at the best pair's scale.
static void fill_budgets(Advice *advice, Candidates all, double most_fetches) {
    int scale = advice->best->variant.scale;
    double shaded = INFINITY;
    for (int i = 0; i < all.count; i++)
        if (all.items[i].variant.scale == scale)
            shaded = fmin(shaded, all.items[i].scores.values[SCORE_SHADED]);
    advice->baseline = frontier_baseline(all, scale);
    const Candidate *baseline = advice->baseline;
    double unit = baseline && variant_blurs(&baseline->variant)
                      ? baseline->scores.values[SCORE_FETCHES]
                      : unblurred_baseline_fetches;
    for (int i = 0; i < BUDGETS; i++) {
        const Candidate *choice =
            frontier_best(all, fmin(budgets[i].times * unit, most_fetches), shaded);
        if (choice)
            advice->budgets[advice->budget_count++] = (BudgetChoice){budgets[i].name, choice};
    }
}

Advice advice_decide(Candidates candidates, double most_fetches) {
    Advice advice = {.tried = candidates.count,
                     .best = frontier_best(candidates, most_fetches, INFINITY)};
    find_unbeaten(&advice, candidates, most_fetches);
    if (advice.best)
        fill_budgets(&advice, candidates, most_fetches);
    return advice;
}
