// Finds the chains of high quality without trying them all. What a stage adds to a chain's quality
// and cost depends little on the other stages. So a leader's neighbours, which differ from it in
// one stage, foretell every other chain at its scale.
#include <stdlib.h>

#include "base/memory.h"
#include "judge/search/steps.h"

// The best chain at a scale has its neighbours tried if this many decibels more would let it
// contend.
static const double anchor_margin = 1.5;

// A chain is tried at a coarser scale if it would contend there, were it to lose this many decibels
// less than the baseline does.
static const double coarser_margin = 0.5;

// A neighbour is tried unless its forecast is further than this from contending.
static const Slack neighbour_slack = {.quality = 0.8, .fetches = UNPROBED_FETCHES};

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

// How far under its leader's quality a chain may be, and still be chosen.
static double goal_tolerance(const Goal *goal) {
    return goal->budget ? NEAR_EQUAL_DB : 0;
}

// The least gain with which a chain could be chosen for the goal.
static double bar_of(const Goal *goal) {
    return goal->leader ? goal->leader->estimate.gain - goal_tolerance(goal) : -INFINITY;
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

typedef void (*Visit)(Contest *contest, const Goal *goal, const Candidate *anchor);

// The anchors are the leaders at each scale that are good enough to search round.
static void for_each_anchor(Contest *contest, const Goals *goals, Visit visit) {
    for (int i = 0; i < SCALES; i++)
        FOR_EACH_GOAL(goal, goals) {
            const Candidate *anchor = leader_at(contest, goal, scale_divisors[i]);
            if (anchor && anchor->estimate.gain + anchor_margin >= bar_of(goal))
                visit(contest, goal, anchor);
        }
}

// All of the centre's neighbours come first, since the forecasts rest on them.
static void want_centres_neighbours(Contest *contest, const Goal *goal, const Candidate *anchor) {
    (void)goal;
    const Candidate *centre = contest_centre(contest, anchor->variant.scale);
    FOR_EACH_CANDIDATE(item, contest) {
        if (item == centre || candidates_differ_at(item, centre) != STAGES)
            want(item);
    }
}

void want_centres(Contest *contest, const Goals *goals) {
    for_each_anchor(contest, goals, want_centres_neighbours);
}

static void want_anchors_neighbours(Contest *contest, const Goal *goal, const Candidate *anchor) {
    FOR_EACH_CANDIDATE(item, contest) {
        // A user's shader may suit some partners far better than others.
        bool unforetold = goal->shader || (isnan(item->estimate.gain) && !goal->budget);
        if (candidates_differ_at(item, anchor) != STAGES &&
            (unforetold ||
             may_be_within(contest, goal, item, goal_tolerance(goal), neighbour_slack)))
            want(item);
    }
}

void want_neighbours(Contest *contest, const Goals *goals) {
    for_each_anchor(contest, goals, want_anchors_neighbours);
}

static Estimate add_times(Estimate a, double factor, Estimate b) {
    a.gain += factor * b.gain;
    a.fetches += factor * b.fetches;
    a.shaded += factor * b.shaded;
    return a;
}

typedef Estimate Changes[STAGES]; // by part

// What a chain gains and costs by taking each part in place of the model's, where that was tried.
static void find_changes(const Contest *contest, const Candidate *model, Changes *changes) {
    FOR_EACH_CANDIDATE(item, contest) {
        StrategyStage stage = candidates_differ_at(item, model);
        if (stage != STAGES && candidate_was_tried(item) && candidate_was_tried(model))
            changes[item->parts[stage]][stage] = add_times(item->estimate, -1, model->estimate);
    }
}

// The centre's neighbours stand in for those of the anchor that were not tried.
static void find_changes_from(const Contest *contest, const Candidate *anchor, Changes *changes) {
    find_changes(contest, contest_centre(contest, anchor->variant.scale), changes);
    for (StrategyStage stage = 0; stage < STAGES; stage++) {
        Estimate of_anchor = changes[anchor->parts[stage]][stage];
        for (int part = 0; part < contest->count; part++)
            changes[part][stage] = add_times(changes[part][stage], -1, of_anchor);
    }
    find_changes(contest, anchor, changes);
}

// Of several anchors' forecasts, a chain keeps the most hopeful.
static void forecast_from(Contest *contest, const Candidate *anchor) {
    Changes *changes = allocate_items(contest->count, sizeof *changes);
    if (!changes)
        return;
    find_changes_from(contest, anchor, changes);
    FOR_EACH_CANDIDATE(item, contest) {
        // A second layer doubles what the later stages add.
        if (item->variant.scale != anchor->variant.scale || candidate_was_tried(item) ||
            candidate_has_layers(item) != candidate_has_layers(anchor))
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

static void forecast_from_anchor(Contest *contest, const Goal *goal, const Candidate *anchor) {
    (void)goal;
    forecast_from(contest, anchor);
    forecast_from(contest, contest_centre(contest, anchor->variant.scale));
}

void heats_forecast(Contest *contest, const Goals *goals) {
    for_each_anchor(contest, goals, forecast_from_anchor);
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

// `loss` is what the baseline loses at the coarser scale, which has `share` of the texels.
static bool may_contend_coarser(const Goals *goals, const Candidate *finer, double loss,
                                double share) {
    const Estimate *own = &finer->estimate;
    FOR_EACH_GOAL(goal, goals) {
        if (own->gain - loss + coarser_margin >= bar_of(goal) &&
            goal_fits(goal, finer, share * own->fetches, share * own->shaded))
            return true;
    }
    return false;
}

// A coarser scale costs every chain about as much quality as it costs the baseline. It starts from
// the chains that could bear that, and is left out if there are none.
void want_coarser(Contest *contest, const Goals *goals) {
    const Candidate *finer = contest_yardstick(contest);
    for (int i = scale_index(finer->variant.scale) + 1; i < SCALES; i++) {
        const Candidate *coarser = contest->baselines[i];
        if (!coarser)
            continue;
        double loss = finer->estimate.gain - coarser->estimate.gain;
        double share = pow((double)finer->variant.scale / coarser->variant.scale, 2);
        FOR_EACH_CANDIDATE(item, contest) {
            if (item->variant.scale == finer->variant.scale && candidate_was_tried(item) &&
                may_contend_coarser(goals, item, loss, share))
                want_twin(contest, item, coarser->variant.scale);
        }
        finer = coarser;
    }
}
