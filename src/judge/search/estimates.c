// The tiles are a small sample. They flatter some strategies and slight others, by up to a decibel,
// but by much the same in every chain. So a few chains on whole frames correct all the rest.
#include <stdlib.h>

#include "judge/search/steps.h"
#include "judge/search/terms.h"

static double trial_gain(const Contest *contest, const Candidate *candidate) {
    return contest_gain(contest, &candidate->trial, &contest_yardstick(contest)->trial);
}

static double whole_gain(const Contest *contest, const Candidate *candidate) {
    return contest_gain(contest, &candidate->scores, &contest_yardstick(contest)->scores);
}

static double error_of_tiles(const Contest *contest, const Candidate *candidate) {
    return candidate_is_scored(candidate) && candidate_was_tried(candidate)
               ? whole_gain(contest, candidate) - trial_gain(contest, candidate)
               : NAN;
}

static double trial_stability(const Contest *contest, const Candidate *candidate) {
    (void)contest;
    return contest_decibels(&candidate->trial, SCORE_STABILITY);
}

void estimates_update(Contest *contest) {
    Terms *errors = terms_fit(contest, error_of_tiles);
    Terms *stabilities = terms_fit(contest, trial_stability);
    FOR_EACH_CANDIDATE(item, contest) {
        bool scored = candidate_is_scored(item);
        const Scores *known = scored ? &item->scores : &item->trial;
        item->estimate = (Estimate){
            .gain = scored ? whole_gain(contest, item)
                    : candidate_was_tried(item)
                        ? trial_gain(contest, item) + terms_sum(errors, item, 0)
                        : NAN,
            .fetches = scores_get(known, SCORE_FETCHES),
            .shaded = scores_get(known, SCORE_SHADED),
            .stability = candidate_has_trial_stability(item) ? trial_stability(contest, item)
                                                             : terms_sum(stabilities, item, NAN)};
    }
    free(errors);
    free(stabilities);
}
