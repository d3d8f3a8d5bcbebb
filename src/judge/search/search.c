#include "judge/search/search.h"

#include "judge/search/frontier.h"
#include "judge/search/steps.h"

typedef struct {
    void (*want)(Contest *contest, const Goals *goals);
    bool on_tiles, stability;
    double share;
} Step;

static void want_yardstick_scored(Contest *contest, const Goals *goals) {
    (void)goals;
    contest_yardstick(contest)->wanted = !candidate_is_scored(contest_yardstick(contest));
}

// Gaps in the blind score mean nothing without these two.
static void want_yardstick_shimmer(Contest *contest, const Goals *goals) {
    (void)goals;
    Candidate *yardstick = contest_yardstick(contest);
    yardstick->wanted = contest->quality == SCORE_BLIND && !candidate_is_finalist(yardstick);
}

static void want_yardstick_trial_shimmer(Contest *contest, const Goals *goals) {
    (void)goals;
    Candidate *yardstick = contest_yardstick(contest);
    yardstick->wanted =
        contest->quality == SCORE_BLIND && !candidate_has_trial_stability(yardstick);
}

static void want_all(Contest *contest, const Goals *goals) {
    (void)goals;
    FOR_EACH_CANDIDATE(item, contest) {
        item->wanted = !candidate_is_scored(item);
    }
}

static void want_frontier(Contest *contest, const Goals *goals) {
    (void)goals;
    frontier_want(contest);
}

static void want_shortlists(Contest *contest, const Goals *goals) {
    FOR_EACH_GOAL(goal, goals) {
        FOR_EACH_CANDIDATE(item, contest) {
            item->wanted |=
                goal->budget && goal_shortlists(goal, item) && !candidate_is_finalist(item);
        }
    }
}

static const Step race[] = {
    {want_openers, .on_tiles = true, .share = 0.1},
    {want_yardstick_scored, .share = 0.01},
    {want_yardstick_shimmer, .stability = true, .share = 0.02},
    {want_yardstick_trial_shimmer, .on_tiles = true, .stability = true, .share = 0.01},
    {want_centres, .on_tiles = true, .share = 0.04},
    {want_neighbours, .on_tiles = true, .share = 0.04},
    {want_coarser, .on_tiles = true, .share = 0.02},
    {want_probes_tried, .on_tiles = true, .share = 0.01},
    {want_probes_shimmer, .on_tiles = true, .stability = true, .share = 0.08},
    {want_probes_scored, .share = 0.08},
    {want_contenders_tried, .on_tiles = true, .share = 0.03},
    {want_contenders_shimmer, .on_tiles = true, .stability = true, .share = 0.08},
    {want_contenders_scored, .share = 0.12},
    {want_finalists, .stability = true, .share = 0.97},
    {0}};

static const Step thorough_search[] = {{want_all, .share = 0.4},
                                       {want_yardstick_shimmer, .stability = true},
                                       {want_frontier, .stability = true, .share = 0.5},
                                       {want_shortlists, .stability = true, .share = 0.5},
                                       {want_finalists, .stability = true, .share = 0.5},
                                       {0}};

Round search_next(Contest *contest, bool thorough) {
    Goals goals;
    estimates_update(contest);
    goals_find(contest, &goals);
    heats_forecast(contest, &goals);
    for (const Step *step = thorough ? thorough_search : race; step->want; step++) {
        Round round = {0, step->on_tiles, step->stability, step->share};
        step->want(contest, &goals);
        FOR_EACH_CANDIDATE(item, contest) {
            round.count += item->wanted;
        }
        if (round.count)
            return round;
    }
    return (Round){0};
}
