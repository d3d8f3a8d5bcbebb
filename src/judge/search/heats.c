// Finds the chains of high quality without trying them all. What a stage adds to a chain's quality
// and cost depends little on the other stages. So a leader's neighbours, which differ from it in
// one stage, foretell every other chain at its scale.
#include <stdlib.h>

#include "base/memory.h"
#include "judge/search/steps.h"

// A leader at a coarser scale is searched round if it would contend with this many decibels more.
static const double neighbours_margin = 2;
// The same for a scale that has not been tried, whose leaders are only foretold.
static const double coarser_margin = 1;

static void want(Candidate *candidate) {
    candidate->wanted |= !candidate_was_tried(candidate);
}

// The baselines, and every pair at the finest scale, since a user's two shaders may be good only
// together.
void want_openers(Contest *contest, const Goals *goals) {
    (void)goals;
    const Candidate *centre = contest_centre(contest, contest_yardstick(contest)->variant.scale);
    FOR_EACH_CANDIDATE(item, contest) {
        if (item == contest->baselines[scale_index(item->variant.scale)] ||
            (centre && item->parts[STAGE_BLUR] == centre->parts[STAGE_BLUR]))
            want(item);
    }
}

// Whether a chain like this one, with this gain, would contend for some goal if it were cheap.
static bool clears_a_bar(const Goals *goals, const Candidate *candidate, double gain) {
    FOR_EACH_GOAL(goal, goals) {
        if (goal_concerns(goal, candidate) &&
            (!goal->leader || gain >= goal->leader->estimate.gain - goal_tolerance(goal)))
            return true;
    }
    return false;
}

// The goal's best chain at one scale. Where none fits it is the cheapest, which leads to any that
// does.
static const Candidate *leader_at(const Contest *contest, const Goal *goal, int scale) {
    const Candidate *best = NULL, *cheapest = NULL;
    FOR_EACH_CANDIDATE(item, contest) {
        if (item->variant.scale != scale || !candidate_was_tried(item) ||
            !goal_concerns(goal, item))
            continue;
        if (!cheapest || item->estimate.fetches < cheapest->estimate.fetches)
            cheapest = item;
        if (goal_allows(goal, item) && (!best || item->estimate.gain > best->estimate.gain))
            best = item;
    }
    return best ? best : cheapest;
}

// The anchors are the leaders at each scale that are good enough to search round.
static void for_each_anchor(Contest *contest, const Goals *goals,
                            void (*visit)(Contest *contest, const Candidate *anchor)) {
    for (int i = 0; i < SCALES; i++)
        FOR_EACH_GOAL(goal, goals) {
            const Candidate *anchor = leader_at(contest, goal, scale_divisors[i]);
            if (anchor && clears_a_bar(goals, anchor, anchor->estimate.gain + neighbours_margin))
                visit(contest, anchor);
        }
}

static void want_neighbours_of(Contest *contest, const Candidate *anchor) {
    FOR_EACH_CANDIDATE(item, contest) {
        if (candidates_differ_at(item, anchor) != STAGES)
            want(item);
    }
}

void want_neighbours(Contest *contest, const Goals *goals) {
    for_each_anchor(contest, goals, want_neighbours_of);
}

static Estimate add_times(Estimate a, double factor, Estimate b) {
    a.gain += factor * b.gain;
    a.fetches += factor * b.fetches;
    a.shaded += factor * b.shaded;
    return a;
}

// Of several anchors' forecasts, a chain keeps the most hopeful.
static void forecast_from(Contest *contest, const Candidate *anchor) {
    Estimate(*changes)[STAGES] = allocate_items(contest->count, sizeof *changes); // by part
    if (!changes)
        return;
    FOR_EACH_CANDIDATE(item, contest) {
        StrategyStage stage = candidates_differ_at(item, anchor);
        if (stage != STAGES && candidate_was_tried(item))
            changes[item->parts[stage]][stage] = add_times(item->estimate, -1, anchor->estimate);
    }
    FOR_EACH_CANDIDATE(item, contest) {
        if (item->variant.scale != anchor->variant.scale || candidate_was_tried(item))
            continue;
        Estimate forecast = anchor->estimate, *own = &item->estimate;
        for (StrategyStage stage = 0; stage < STAGES; stage++)
            forecast = add_times(forecast, 1, changes[item->parts[stage]][stage]);
        own->gain = fmax(own->gain, forecast.gain);
        own->fetches = fmin(own->fetches, forecast.fetches);
        own->shaded = fmin(own->shaded, forecast.shaded);
    }
    free(changes);
}

void heats_forecast(Contest *contest, const Goals *goals) {
    for_each_anchor(contest, goals, forecast_from);
}

static void want_twin(Contest *contest, const Candidate *model, int scale) {
    const Variant *like = &model->variant;
    FOR_EACH_CANDIDATE(item, contest) {
        const Variant *own = &item->variant;
        if (own->scale == scale && own->down == like->down && own->up == like->up &&
            own->blur == like->blur && own->blur_radius == like->blur_radius) {
            want(item);
            return;
        }
    }
}

// A coarser scale costs every chain about as much quality as it costs the baseline. It starts from
// the leaders that could bear that, and else is left out.
void want_coarser(Contest *contest, const Goals *goals) {
    const Candidate *finer = contest_yardstick(contest);
    for (int i = scale_index(finer->variant.scale) + 1; i < SCALES; i++) {
        const Candidate *coarser = contest->baselines[i];
        if (!coarser)
            continue;
        double loss = finer->estimate.gain - coarser->estimate.gain;
        FOR_EACH_GOAL(goal, goals) {
            const Candidate *leader = leader_at(contest, goal, finer->variant.scale);
            if (leader &&
                clears_a_bar(goals, leader, leader->estimate.gain - loss + coarser_margin))
                want_twin(contest, leader, coarser->variant.scale);
        }
        finer = coarser;
    }
}
