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

// Two layers follow the sum less well than the rest, and would widen every chain's margin.
static double error_of_one_layer(const Contest *contest, const Candidate *candidate) {
    return candidate_has_layers(candidate) ? NAN : error_of_tiles(contest, candidate);
}

static double fetch_error_of_tiles(const Contest *contest, const Candidate *candidate) {
    (void)contest;
    return scores_get(&candidate->scores, SCORE_FETCHES) -
           scores_get(&candidate->trial, SCORE_FETCHES);
}

static double trial_stability(const Contest *contest, const Candidate *candidate) {
    (void)contest;
    return contest_decibels(&candidate->trial, SCORE_STABILITY);
}

void estimates_update(Contest *contest) {
    Terms *errors = terms_fit(contest, error_of_tiles);
    Terms *fetch_errors = terms_fit(contest, fetch_error_of_tiles);
    Terms *stabilities = terms_fit(contest, trial_stability);
    FOR_EACH_CANDIDATE(item, contest) {
        Estimate *own = &item->estimate;
        *own = (Estimate){NAN, NAN, NAN, trial_stability(contest, item)};
        if (isnan(own->stability))
            own->stability = terms_sum(stabilities, item, NAN);
        if (candidate_is_scored(item)) {
            own->gain = whole_gain(contest, item);
            own->fetches = item->scores.values[SCORE_FETCHES];
            own->shaded = item->scores.values[SCORE_SHADED];
        } else if (candidate_was_tried(item)) {
            own->gain = trial_gain(contest, item) + terms_sum(errors, item, 0);
            own->fetches = item->trial.values[SCORE_FETCHES] + terms_sum(fetch_errors, item, 0);
            own->shaded = item->trial.values[SCORE_SHADED];
        }
    }
    contest->misfits =
        (Misfits){.quality_on_tiles = terms_misfit(errors, contest, error_of_one_layer),
                  .foretold_stability = terms_misfit(stabilities, contest, trial_stability)};
    free(errors);
    free(fetch_errors);
    free(stabilities);
}
