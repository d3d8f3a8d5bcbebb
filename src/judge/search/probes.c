// A probe shows what one strategy does, for estimates.c to carry over to every chain that has it.
// It is the centre of a scale with that one stage changed, and so is cheap to run.
#include <stdlib.h>

#include "base/memory.h"
#include "judge/search/steps.h"

// A strategy is probed on whole frames if this many decibels more would let one of its chains
// contend.
static const double error_of_tiles = 0.6;

typedef bool Needed[STAGES]; // by part

static void find_needed(const Contest *contest, const Goals *goals, bool for_stability,
                        Needed *needed) {
    FOR_EACH_GOAL(goal, goals) {
        double loss = goal_tolerance(goal) + (for_stability ? 0 : error_of_tiles);
        FOR_EACH_CANDIDATE(item, contest) {
            if ((goal->budget || !for_stability) && may_be_within(contest, goal, item, loss))
                for (StrategyStage stage = 0; stage < STAGES; stage++)
                    needed[item->parts[stage]][stage] = true;
        }
    }
}

static void want_probes(Contest *contest, const Goals *goals, bool for_stability,
                        bool (*is_done)(const Candidate *probe)) {
    Needed *needed = allocate_items(contest->count, sizeof *needed);
    if (needed)
        find_needed(contest, goals, for_stability, needed);
    for (int i = 0; needed && i < SCALES; i++) {
        Candidate *centre = contest_centre(contest, scale_divisors[i]);
        FOR_EACH_CANDIDATE(item, contest) {
            StrategyStage stage = centre ? candidates_differ_at(item, centre) : STAGES;
            if (stage != STAGES && needed[item->parts[stage]][stage]) {
                item->wanted |= !is_done(item);
                centre->wanted |= !is_done(centre);
            }
        }
    }
    free(needed);
}

void want_probes_tried(Contest *contest, const Goals *goals) {
    want_probes(contest, goals, !contest->has_tiles, candidate_was_tried);
}

void want_probes_scored(Contest *contest, const Goals *goals) {
    if (contest->has_tiles)
        want_probes(contest, goals, false, candidate_is_scored);
}

void want_probes_shimmer(Contest *contest, const Goals *goals) {
    want_probes(contest, goals, true, candidate_has_trial_stability);
}
