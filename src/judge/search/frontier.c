#include "judge/search/frontier.h"

#include <stdlib.h>

#include "judge/search/terms.h"

// Stability less quality is close to a sum of one term for each stage. A chain is passed over only
// if it would lose even with this many decibels more than that predicts.
static const double margin = 1;

static bool competes(const Contest *contest, const Candidate *candidate) {
    return !candidate->is_outsider &&
           scores_get(&candidate->scores, SCORE_FETCHES) <= contest->most_fetches;
}

static bool beats(const Contest *contest, const Scores *a, const Scores *b, bool on_stability) {
    const ScoreId ids[] = {contest->quality, SCORE_FETCHES, SCORE_SHADED, SCORE_STABILITY};
    bool better = false;
    for (int i = 0; i < COUNT_OF(ids) - !on_stability; i++) {
        int order = scores_order(a, b, ids[i]);
        if (order > 0)
            return false;
        better |= order < 0;
    }
    return better;
}

static bool is_beaten(const Contest *contest, const Scores *scores, bool on_stability) {
    FOR_EACH_CANDIDATE(other, contest) {
        if (competes(contest, other) && beats(contest, &other->scores, scores, on_stability))
            return true;
    }
    return false;
}

bool frontier_holds(const Contest *contest, const Candidate *candidate) {
    return candidate_is_finalist(candidate) && competes(contest, candidate) &&
           !is_beaten(contest, &candidate->scores, true);
}

static double stability_less_gain(const Contest *contest, const Candidate *candidate) {
    (void)contest;
    return contest_decibels(&candidate->scores, SCORE_STABILITY) - candidate->estimate.gain;
}

// Those that win without stability, and one for each term that they leave unknown.
static bool want_first(Contest *contest, Terms *terms) {
    bool any = false;
    for (int pass = 0; pass < 2; pass++)
        FOR_EACH_CANDIDATE(item, contest) {
            if (!competes(contest, item) || candidate_is_finalist(item) ||
                (pass ? !isnan(terms_sum(terms, item, NAN))
                      : is_beaten(contest, &item->scores, false)))
                continue;
            for (StrategyStage stage = 0; stage < STAGES; stage++)
                terms[item->parts[stage]][stage].count++;
            any = item->wanted = true;
        }
    return any;
}

static void want_hopeful(Contest *contest, Terms *terms) {
    FOR_EACH_CANDIDATE(item, contest) {
        Scores hoped = item->scores;
        scores_set(&hoped, SCORE_STABILITY,
                   item->estimate.gain + terms_sum(terms, item, INFINITY) + margin);
        item->wanted = competes(contest, item) && !candidate_is_finalist(item) &&
                       !is_beaten(contest, &hoped, true);
    }
}

void frontier_want(Contest *contest) {
    Terms *terms = terms_fit(contest, stability_less_gain);
    if (terms && !want_first(contest, terms))
        want_hopeful(contest, terms);
    free(terms);
}
