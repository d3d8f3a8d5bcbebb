// A probe shows what one strategy does, for estimates.c to carry over to every chain that has it.
// It is the centre of a scale with that one stage changed, and so is cheap to run.
#include <stdlib.h>

#include "base/memory.h"
#include "judge/search/steps.h"

// The tiles may slight a strategy by so many decibels, until it is probed on whole frames.
static const Contention of_quality = {.to_lead = true, .slack = {0.6, UNPROBED_FETCHES}};
static const Contention of_stability = {.slack = {0.2, 0}};

typedef bool Needed[STAGES]; // by part

static void find_needed(const Contest *contest, const Goals *goals, Contention contention,
                        Needed *needed) {
    bool *marks = allocate_items(contest->count, sizeof *marks);
    if (marks)
        mark_contenders(contest, goals, contention, marks);
    for (int i = 0; marks && i < contest->count; i++)
        for (StrategyStage stage = 0; stage < STAGES; stage++)
            needed[contest->items[i].parts[stage]][stage] |= marks[i];
    free(marks);
}

// The probes of every strategy that a contender has.
static void want_probes(Contest *contest, const Goals *goals, Contention contention,
                        bool (*is_done)(const Candidate *probe)) {
    Needed *needed = allocate_items(contest->count, sizeof *needed);
    if (needed)
        find_needed(contest, goals, contention, needed);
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
    want_probes(contest, goals, of_quality, candidate_was_tried);
}

void want_probes_shimmer(Contest *contest, const Goals *goals) {
    want_probes(contest, goals, of_stability, candidate_has_trial_stability);
}

void want_probes_scored(Contest *contest, const Goals *goals) {
    if (contest->has_tiles)
        want_probes(contest, goals, of_quality, candidate_is_scored);
}
