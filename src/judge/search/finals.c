// A contender may yet lead a goal, or be a budget's choice. Each step measures the contenders more
// exactly, which leaves fewer for the next.
#include "judge/search/steps.h"

// How far an estimate may be from the truth: in decibels, and for fetches as a share.
static const double forecast_margin = 0.4, tiles_margin = 0.2;
static const double same_blur_margin = 0.2, other_blur_margin = 0.5; // of stability
static const double fetch_margin = 0.04;

static double quality_margin(const Candidate *candidate) {
    return candidate_is_scored(candidate)   ? 0
           : candidate_was_tried(candidate) ? tiles_margin
                                            : forecast_margin;
}

static double stability_margin(const Candidate *favourite, const Candidate *candidate) {
    bool same_blur = candidate->parts[STAGE_BLUR] == favourite->parts[STAGE_BLUR];
    return same_blur ? same_blur_margin : other_blur_margin;
}

bool may_be_within(const Goal *goal, const Candidate *candidate, double loss) {
    const Estimate *own = &candidate->estimate;
    double fetches = own->fetches * (candidate_is_scored(candidate) ? 1 : 1 - fetch_margin);
    return goal_fits(goal, candidate, fetches, own->shaded) &&
           (!goal->leader ||
            goal->leader->estimate.gain - own->gain <= loss + quality_margin(candidate));
}

// The chain that a budget takes unless another proves steadier: the steadiest of those that are
// surely near equals of its leader. Null for another goal.
static const Candidate *favourite_of(const Contest *contest, const Goal *goal) {
    const Candidate *favourite = goal->budget ? goal->leader : NULL;
    FOR_EACH_CANDIDATE(item, contest) {
        if (favourite && goal_allows(goal, item) &&
            goal->leader->estimate.gain - item->estimate.gain <=
                NEAR_EQUAL_DB - quality_margin(item) &&
            item->estimate.stability > favourite->estimate.stability)
            favourite = item;
    }
    return favourite;
}

static bool may_be_chosen(const Goal *goal, const Candidate *favourite,
                          const Candidate *candidate) {
    // A stability that is not known yet loses to none.
    return favourite && may_be_within(goal, candidate, NEAR_EQUAL_DB) &&
           !(favourite->estimate.stability - candidate->estimate.stability >
             stability_margin(favourite, candidate));
}

static void want_contenders(Contest *contest, const Goals *goals, bool with_leaders,
                            bool (*is_done)(const Candidate *candidate)) {
    FOR_EACH_GOAL(goal, goals) {
        const Candidate *favourite = favourite_of(contest, goal);
        FOR_EACH_CANDIDATE(item, contest) {
            item->wanted |= !is_done(item) && ((with_leaders && may_be_within(goal, item, 0)) ||
                                               may_be_chosen(goal, favourite, item));
        }
    }
}

// If --max-fetches allows nothing, the error tells how far off it is.
static void want_cheapest(Contest *contest, const Goals *goals,
                          bool (*is_done)(const Candidate *candidate)) {
    Candidate *cheapest = NULL;
    FOR_EACH_CANDIDATE(item, contest) {
        if (!item->is_outsider &&
            item->estimate.fetches < (cheapest ? cheapest->estimate.fetches : INFINITY))
            cheapest = item;
    }
    if (cheapest && !goals->items[0].leader)
        cheapest->wanted |= !is_done(cheapest);
}

void want_contenders_tried(Contest *contest, const Goals *goals) {
    want_contenders(contest, goals, true, candidate_was_tried);
    want_cheapest(contest, goals, candidate_was_tried);
}

void want_contenders_scored(Contest *contest, const Goals *goals) {
    want_contenders(contest, goals, true, candidate_is_scored);
    want_cheapest(contest, goals, candidate_is_scored);
    goals->baseline->wanted |= !candidate_is_scored(goals->baseline);
}

// With those that are printed whether they win or not.
void want_finalists(Contest *contest, const Goals *goals) {
    if (!goals->items[0].leader)
        return;
    want_contenders(contest, goals, false, candidate_is_finalist);
    goals->baseline->wanted |= !candidate_is_finalist(goals->baseline);
    FOR_EACH_GOAL(goal, goals) {
        if (goal->leader && !goal->budget)
            goal->leader->wanted |= !candidate_is_finalist(goal->leader);
    }
}
