#include "judge/advice.h"

#include <stdlib.h>

#include "base/memory.h"
#include "judge/search/frontier.h"

static int cheapest_first(const void *first, const void *second) {
    const Candidate *a = *(const Candidate *const *)first, *b = *(const Candidate *const *)second;
    int order = scores_order(&a->scores, &b->scores, SCORE_FETCHES);
    order = order ? order : scores_order(&a->scores, &b->scores, SCORE_SHADED);
    return order ? order : (a > b) - (a < b);
}

static void find_unbeaten(const Contest *contest, Advice *advice) {
    advice->unbeaten = allocate_items(contest->count, sizeof(Candidate *));
    if (!advice->unbeaten)
        return;
    FOR_EACH_CANDIDATE(item, contest) {
        if (frontier_holds(contest, item))
            advice->unbeaten[advice->unbeaten_count++] = item;
    }
    qsort((void *)advice->unbeaten, (size_t)advice->unbeaten_count, sizeof(Candidate *),
          cheapest_first);
}

static double stability_gap(const Candidate *a, const Candidate *b) {
    return contest_decibels(&a->scores, SCORE_STABILITY) -
           contest_decibels(&b->scores, SCORE_STABILITY);
}

// Among equals, the higher quality and then the cheaper.
static bool is_steadier(const Candidate *a, const Candidate *b) {
    double gap = stability_gap(a, b);
    gap = gap != 0 ? gap : a->estimate.gain - b->estimate.gain;
    return gap != 0 ? gap > 0 : a->estimate.fetches < b->estimate.fetches;
}

// The baseline may be an outsider, and then far better than the leader.
static bool beats_baseline(const Goal *goal, const Candidate *choice, const Candidate *baseline) {
    double usual = baseline->estimate.gain;
    return goal->leader->estimate.gain - usual > NEAR_EQUAL_DB ||
           (usual - choice->estimate.gain <= NEAR_EQUAL_DB &&
            stability_gap(choice, baseline) > NEAR_EQUAL_DB);
}

static BudgetChoice choose(const Contest *contest, const Goal *goal, const Candidate *baseline) {
    BudgetChoice budget = {.name = goal->budget,
                           .most_fetches = goal->most_fetches,
                           .keeps_baseline = baseline->estimate.fetches <= goal->most_fetches};
    FOR_EACH_CANDIDATE(item, contest) {
        if (candidate_is_finalist(item) && goal_shortlists(goal, item) &&
            (!budget.choice || is_steadier(item, budget.choice)))
            budget.choice = item;
    }
    if (budget.choice) {
        budget.least_quality =
            contest_quality_at(contest, goal->leader->estimate.gain - NEAR_EQUAL_DB);
        budget.keeps_baseline &= !beats_baseline(goal, budget.choice, baseline);
    }
    return budget;
}

static bool fail_for_cost(const Contest *contest, Error *error) {
    double least = INFINITY;
    FOR_EACH_CANDIDATE(item, contest) {
        if (!item->is_outsider)
            least = fmin(least, scores_get(&item->scores, SCORE_FETCHES));
    }
    return FAIL(error, STATUS_USAGE,
                "--max-fetches %g allows no pair; the cheapest makes %.3g fetches per pixel",
                contest->most_fetches, least);
}

bool advice_decide(const Contest *contest, Advice *advice, Error *error) {
    Goals goals;
    goals_find(contest, &goals);
    *advice = (Advice){.contest = contest,
                       .best = goals.items[0].leader,
                       .baseline = goals.baseline,
                       .candidates = contest->count};
    if (!advice->best)
        return fail_for_cost(contest, error);
    for (int i = 0; i < BUDGETS; i++)
        advice->budgets[i] = choose(contest, &goals.items[1 + i], goals.baseline);
    FOR_EACH_GOAL(goal, &goals) {
        if (goal->leader && goal->shader)
            advice->yours[advice->your_count++] = (ShaderStanding){goal->shader, goal->leader};
    }
    FOR_EACH_CANDIDATE(item, contest) {
        advice->tried += candidate_was_tried(item);
        advice->tried_on_frames += candidate_is_scored(item);
        advice->tried_for_stability += candidate_is_finalist(item);
    }
    find_unbeaten(contest, advice);
    return true;
}

static void add_once(const Candidate **chains, int *count, const Candidate *chain) {
    for (int i = 0; i < *count; i++)
        if (chains[i] == chain)
            return;
    if (chain)
        chains[(*count)++] = chain;
}

int advice_named_chains(const Advice *advice, const Candidate *chains[MAX_GOALS + 1]) {
    int count = 0;
    add_once(chains, &count, advice->baseline);
    for (int i = 0; i < BUDGETS; i++)
        add_once(chains, &count, advice->budgets[(BUDGETS / 2 + i) % BUDGETS].choice);
    add_once(chains, &count, advice->best);
    for (int i = 0; i < advice->your_count; i++)
        add_once(chains, &count, advice->yours[i].best);
    return count;
}
