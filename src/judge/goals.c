#include "judge/goals.h"

// In fetches, as multiples of the baseline's.
static const struct {
    const char *name;
    double times;
} budgets[BUDGETS] = {{"small", 1.1}, {"middling", 3.3}, {"large", INFINITY}};

// The share that is shaded differs a little between the tiles and a frame of odd size. A second
// layer doubles it.
static const double shading_allowance = 1.5;

bool goal_concerns(const Goal *goal, const Candidate *candidate) {
    const Strategy *shader = goal->shader;
    return !candidate->is_outsider && !(goal->one_layer && candidate_has_layers(candidate)) &&
           (!shader || variant_strategy(&candidate->variant, shader->stage) == shader);
}

bool goal_fits(const Goal *goal, const Candidate *candidate, double fetches, double shaded) {
    return goal_concerns(goal, candidate) && fetches <= goal->most_fetches &&
           shaded <= goal->most_shaded;
}

bool goal_allows(const Goal *goal, const Candidate *candidate) {
    return candidate_was_tried(candidate) &&
           goal_fits(goal, candidate, candidate->estimate.fetches, candidate->estimate.shaded);
}

bool goal_shortlists(const Goal *goal, const Candidate *candidate) {
    return candidate_is_scored(candidate) && goal_allows(goal, candidate) &&
           goal->leader->estimate.gain - candidate->estimate.gain <= NEAR_EQUAL_DB;
}

// Of two that are equal, the cheaper.
static bool is_ahead(const Estimate *a, const Estimate *b) {
    return a->gain != b->gain ? a->gain > b->gain : a->fetches < b->fetches;
}

static Candidate *leader_of(const Contest *contest, const Goal *goal) {
    Candidate *leader = NULL;
    FOR_EACH_CANDIDATE(item, contest) {
        if (goal_allows(goal, item) && (!leader || is_ahead(&item->estimate, &leader->estimate)))
            leader = item;
    }
    return leader;
}

static Goal *add_goal(const Contest *contest, Goals *goals, Goal goal) {
    goal.leader = leader_of(contest, &goal);
    goals->items[goals->count] = goal;
    return &goals->items[goals->count++];
}

// Whether any chain within the goal has one layer.
static bool has_one_layer(const Contest *contest, Goal goal) {
    goal.one_layer = true;
    return leader_of(contest, &goal);
}

// Two layers leave other pixels unpicked in the sky than on geometry, which can flatter their blind
// score by a decibel.
static bool shuns_two_layers(const Contest *contest, Goal goal) {
    return contest->quality == SCORE_BLIND && has_one_layer(contest, goal);
}

// None shades more than the baseline, unless only chains with two layers are left.
static void add_budgets(const Contest *contest, Goals *goals) {
    const Estimate *usual = &goals->baseline->estimate;
    Goal any = goals->items[0];
    int layers = has_one_layer(contest, any) ? 1 : 2;
    bool one_layer = shuns_two_layers(contest, any);
    for (int i = 0; i < BUDGETS; i++)
        add_goal(
            contest, goals,
            (Goal){.budget = budgets[i].name,
                   .most_fetches = fmin(budgets[i].times * usual->fetches, contest->most_fetches),
                   .most_shaded = shading_allowance * layers * usual->shaded,
                   .one_layer = one_layer});
}

// If all of a shader's chains are over --max-fetches, the limit is lifted, so that its best is
// still reported.
static void add_shader(const Contest *contest, Goals *goals, const Strategy *shader) {
    Goal goal = {.shader = shader, .most_fetches = contest->most_fetches, .most_shaded = INFINITY};
    if (!leader_of(contest, &goal))
        goal.most_fetches = INFINITY;
    goal.one_layer = shuns_two_layers(contest, goal);
    add_goal(contest, goals, goal);
}

void goals_find(const Contest *contest, Goals *goals) {
    goals->count = 0;
    const Goal *best = add_goal(
        contest, goals, (Goal){.most_fetches = contest->most_fetches, .most_shaded = INFINITY});
    goals->baseline = best->leader ? contest->baselines[scale_index(best->leader->variant.scale)]
                                   : contest_yardstick(contest);
    add_budgets(contest, goals);
    for (int i = 0; i < STAGES; i++)
        for (const Strategy *own = strategy_lists[stages_in_order[i]]; own->name; own++)
            if (own->loaded)
                add_shader(contest, goals, own);
}
