// A contender may yet lead a goal, or be a budget's choice. Each step measures the contenders more
// exactly, which leaves fewer for the next.
#include <stdlib.h>

#include "base/memory.h"
#include "judge/search/steps.h"

// The margins say how far an estimate may be from the truth. Each has a least size in decibels, and
// grows where such estimates have proved to be off.

static double quality_margin(const Contest *contest, const Candidate *candidate) {
    const double on_tiles = 0.2, of_forecast = 0.1, of_forecast_gain = 0.1;
    if (candidate_is_scored(candidate))
        return 0;
    double margin = fmax(on_tiles, 1.5 * contest->misfits.quality_on_tiles);
    return candidate_was_tried(candidate)
               ? margin
               : margin + of_forecast + of_forecast_gain * fmax(candidate->estimate.gain, 0);
}

// How far the tiles have misjudged the gaps in stability among a budget's finalists.
static double stability_misfit(const Contest *contest, const Goal *goal) {
    double least = INFINITY, most = -INFINITY;
    FOR_EACH_CANDIDATE(item, contest) {
        if (!candidate_is_finalist(item) || !goal_shortlists(goal, item))
            continue;
        double error = contest_decibels(&item->scores, SCORE_STABILITY) - item->estimate.stability;
        least = fmin(least, error);
        most = fmax(most, error);
    }
    return fmax(most - least, 0);
}

// The chain that a budget takes unless another proves steadier.
typedef struct {
    const Candidate *chain; // null for a goal that is no budget, or has no leader
    double misfit;
} Favourite;

// The tiles misjudge two chains alike if they have the same blur.
static double stability_margin(const Contest *contest, Favourite favourite,
                               const Candidate *candidate) {
    const double same_blur = 0.15, other_blur = 0.35, of_forecast = 0.3;
    bool alike = candidate->parts[STAGE_BLUR] == favourite.chain->parts[STAGE_BLUR];
    double margin =
        contest->has_tiles ? fmax(alike ? same_blur : other_blur, favourite.misfit / 2) : 0;
    return candidate_has_trial_stability(candidate)
               ? margin
               : margin + fmax(of_forecast, 2 * contest->misfits.foretold_stability);
}

static double fewest_fetches(const Candidate *candidate, double slack) {
    const double least_margin = 0.03; // as a share
    double fetches = candidate->estimate.fetches;
    return candidate_is_scored(candidate) ? fetches : fetches * (1 - least_margin - slack);
}

bool may_be_within(const Contest *contest, const Goal *goal, const Candidate *candidate,
                   double loss, Slack slack) {
    const Estimate *own = &candidate->estimate;
    return goal_fits(goal, candidate, fewest_fetches(candidate, slack.fetches), own->shaded) &&
           (!goal->leader || goal->leader->estimate.gain - own->gain <=
                                 loss + slack.quality + quality_margin(contest, candidate));
}

// The steadiest of those that are surely near equals of the leader.
static Favourite favourite_of(const Contest *contest, const Goal *goal) {
    if (!goal->budget || !goal->leader)
        return (Favourite){0};
    const Candidate *steadiest = goal->leader;
    FOR_EACH_CANDIDATE(item, contest) {
        if (goal_allows(goal, item) &&
            goal->leader->estimate.gain - item->estimate.gain <=
                NEAR_EQUAL_DB - quality_margin(contest, item) &&
            item->estimate.stability > steadiest->estimate.stability)
            steadiest = item;
    }
    return (Favourite){steadiest, stability_misfit(contest, goal)};
}

static bool may_be_chosen(const Contest *contest, const Goal *goal, Favourite favourite,
                          const Candidate *candidate, Slack slack) {
    if (!favourite.chain || !may_be_within(contest, goal, candidate, NEAR_EQUAL_DB, slack))
        return false;
    // Negated, so that a stability that is still NaN keeps the chain in contention.
    return !(favourite.chain->estimate.stability - candidate->estimate.stability >
             stability_margin(contest, favourite, candidate));
}

// By how much a chain must beat the leader to change the advice. In a budget it must leave the
// favourite, or a baseline that would be kept, more than a near equal behind.
static double lead_that_matters(const Goals *goals, const Goal *goal, Favourite favourite) {
    const double negligible = 0.1;
    if (!favourite.chain)
        return negligible;
    double top = goal->leader->estimate.gain, behind = top - favourite.chain->estimate.gain;
    double baseline_behind = top - goals->baseline->estimate.gain;
    return NEAR_EQUAL_DB -
           (baseline_behind <= NEAR_EQUAL_DB ? fmax(behind, baseline_behind) : behind);
}

// As on a flat signal, where all chains tie and the cheapest leads.
static bool is_flawless(const Contest *contest, const Candidate *leader) {
    const Scores *known = candidate_is_scored(leader) ? &leader->scores : &leader->trial;
    return contest_decibels(known, contest->quality) == FLAWLESS_DB &&
           !(leader->estimate.stability < FLAWLESS_DB);
}

void mark_contenders(const Contest *contest, const Goals *goals, Contention contention,
                     bool *marks) {
    FOR_EACH_GOAL(goal, goals) {
        Favourite favourite = favourite_of(contest, goal);
        double lead = lead_that_matters(goals, goal, favourite);
        if (goal->leader && is_flawless(contest, goal->leader)) {
            marks[goal->leader - contest->items] |= contention.to_lead || favourite.chain;
            continue;
        }

        FOR_EACH_CANDIDATE(item, contest) {
            bool may_lead =
                item == goal->leader || may_be_within(contest, goal, item, -lead, contention.slack);
            marks[item - contest->items] |=
                (contention.to_lead && may_lead) ||
                may_be_chosen(contest, goal, favourite, item, contention.slack);
        }
    }
}

static void want_contenders(Contest *contest, const Goals *goals, bool to_lead,
                            bool (*is_done)(const Candidate *candidate)) {
    bool *marks = allocate_items(contest->count, sizeof *marks);
    if (marks)
        mark_contenders(contest, goals, (Contention){.to_lead = to_lead}, marks);
    for (int i = 0; marks && i < contest->count; i++)
        contest->items[i].wanted |= marks[i] && !is_done(&contest->items[i]);
    free(marks);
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

void want_contenders_shimmer(Contest *contest, const Goals *goals) {
    want_contenders(contest, goals, false, candidate_has_trial_stability);
}

void want_contenders_scored(Contest *contest, const Goals *goals) {
    want_contenders(contest, goals, true, candidate_is_scored);
    want_cheapest(contest, goals, candidate_is_scored);
    goals->baseline->wanted |= !candidate_is_scored(goals->baseline);
}

// Also wants the baseline and the leaders outside the budgets, which are printed win or lose.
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
