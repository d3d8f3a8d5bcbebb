// `recommend`'s search and its choice, on made-up scores whose winners are known.
#include <stdlib.h>
#include <string.h>

#include "fixture.h"
#include "judge/advice.h"
#include "judge/search/search.h"

// What a strategy adds to every chain that has it. The tiles misjudge its quality by `flattery`.
typedef struct {
    StrategyStage stage;
    const char *name;
    double quality, stability, fetches, flattery;
} Effect;

static struct {
    const Effect *effects; // ends with a null name
    Numbers scales;
    const char *branches; // an upsample that fetches more on the tiles; may be null
    double coarser_loss;  // for each halving of the resolution
    double noise;         // as a mean square; with any, the blind score judges
    double most_fetches;  // 0 for no limit
    double (*bonus)(const Variant *chain); // of quality, beyond the sum; may be null
} world;

static Contest contest;
static Advice advice;
static Error error;

static int reset(void **state) {
    (void)state;
    free(contest.items);
    free((void *)advice.unbeaten);
    contest = (Contest){0};
    advice = (Advice){0};
    return 0;
}

static int start(void **state) {
    memset(&world, 0, sizeof world);
    world.scales = (Numbers){1, {2}};
    world.coarser_loss = 4;
    return reset(state);
}

// The baseline has 28 dB, a stability of 32 and 10 fetches.
static Effect truth_of(const Variant *chain) {
    int halvings = scale_index(chain->scale);
    Effect sum = {.quality = 28 - halvings * world.coarser_loss, .stability = 32, .fetches = 10};
    for (const Effect *effect = world.effects; effect->name; effect++) {
        const Strategy *own = variant_strategy(chain, effect->stage);
        if (!own || strcmp(own->name, effect->name) != 0)
            continue;
        sum.quality += effect->quality;
        sum.stability += effect->stability;
        sum.fetches += effect->fetches / (effect->stage == STAGE_UP ? 1 : 1 << 2 * halvings);
        sum.flattery += effect->flattery;
    }
    sum.quality += world.bonus ? world.bonus(chain) : 0;
    return sum;
}

static void measure(Scores *scores, const Variant *chain, Round round) {
    Effect truth = truth_of(chain);
    double psnr = truth.quality + (round.on_tiles ? truth.flattery : 0);
    int layers = 1 + strategy_has_layers(chain->down, chain->scale);
    if (round.stability) {
        scores_set(scores, SCORE_STABILITY, truth.stability);
        return;
    }
    scores_set(scores, SCORE_PSNR, psnr);
    scores_set(scores, SCORE_BLIND, score_decibels(pow(10, -psnr / 10) + world.noise, 1));
    bool branches =
        round.on_tiles && world.branches && strcmp(chain->up->name, world.branches) == 0;
    scores_set(scores, SCORE_FETCHES, truth.fetches * (branches ? 1.2 : 1));
    scores_set(scores, SCORE_SHADED, (double)layers / (chain->scale * chain->scale));
}

static Plan plan_of_world(void) {
    Plan plan = {.scales = world.scales,
                 .blur_radius = 2,
                 .normal_thresholds = {1, {0.997}},
                 .depth_thresholds = {1, {0.03}}};
    Selection *selections[STAGES] = {&plan.downs, &plan.ups, &plan.blurs};
    variant_of("min", "linear", 2); // it opens every strategy
    for (const Effect *effect = world.effects; effect->name; effect++) {
        Selection *selection = selections[effect->stage];
        selection->items[selection->count++] =
            strategy_find(strategy_lists[effect->stage], effect->name);
    }
    return plan;
}

static bool advise(bool thorough) {
    Plan plan = plan_of_world();
    reset(NULL);
    contest.quality = world.noise > 0 ? SCORE_BLIND : SCORE_PSNR;
    contest.most_fetches = world.most_fetches > 0 ? world.most_fetches : INFINITY;
    contest.has_tiles = !thorough;
    assert_true(contest_list(&contest, &plan, (FrameFacts){true, 0}, plan.blurs.count, &error));
    for (Round round; (round = search_next(&contest, thorough)).count;)
        FOR_EACH_CANDIDATE(item, &contest) {
            if (item->wanted && (round.on_tiles || thorough))
                measure(&item->trial, &item->variant, round);
            if (item->wanted && !round.on_tiles)
                measure(&item->scores, &item->variant, round);
            item->wanted = false;
        }
    return advice_decide(&contest, &advice, &error);
}

static const char *name_of(const Candidate *chain) {
    static char label[NAME_SIZE];
    assert_true(candidate_is_finalist(chain));
    const Variant *own = &chain->variant;
    text_format(label, sizeof label, "%s %s%s%s x%d", own->down->name,
                own->blur ? own->blur->name : "", own->blur ? " " : "", own->up->name, own->scale);
    return label;
}

// Of both searches, the race last.
static void assert_choices(const char *small, const char *middling, const char *large) {
    const char *const wanted[BUDGETS] = {small, middling, large};
    for (int thorough = 1; thorough >= 0; thorough--) {
        assert_true(advise(thorough));

        for (int i = 0; i < BUDGETS; i++)
            assert_string_equal(name_of(advice.budgets[i].choice), wanted[i]);
    }
}

#define DOWN(...)                                                                                  \
    { STAGE_DOWN, __VA_ARGS__ }
#define UP(...)                                                                                    \
    { STAGE_UP, __VA_ARGS__ }
#define BLUR(...)                                                                                  \
    { STAGE_BLUR, __VA_ARGS__ }
#define BASELINE DOWN("checkerboard", 0, 0, 0, 0), UP("bilateral", 0, 0, 0, 0)
#define WORLD(...)                                                                                 \
    world.effects = (const Effect[]) {                                                             \
        __VA_ARGS__, {                                                                             \
            0                                                                                      \
        }                                                                                          \
    }

static void the_steadiest_within_half_a_decibel_wins(void **state) {
    (void)state;
    WORLD(BASELINE, UP("nearest-depth", -1, -3, -3, 0), UP("depth-switch", -1.4, -0.2, -3, 0),
          UP("linear", -1.6, 5, -8, 0));
    world.most_fetches = 8;
    const char *steadier = "checkerboard depth-switch x2";
    assert_choices(steadier, steadier, steadier);
    assert_string_equal(name_of(advice.best), "checkerboard nearest-depth x2");
    assert_string_equal(name_of(advice.baseline), "checkerboard bilateral x2");
    assert_near(advice.budgets[0].least_quality, 26.5, 1e-9);
    assert_false(advice.budgets[0].keeps_baseline);
}

static void budgets_go_by_the_baselines_fetches_and_shading(void **state) {
    (void)state;
    WORLD(BASELINE, DOWN("min-max", 1, 3, 0, 0), UP("hybrid", 1, 0, 0.99, 0),
          UP("retouch", 2, 0, 1.01, 0), UP("facet", 3, 0, 22.9, 0), UP("surface", 4, 0, 23.1, 0));
    assert_choices("checkerboard hybrid x2", "checkerboard facet x2", "checkerboard surface x2");
    assert_string_equal(name_of(advice.best), "min-max surface x2");

    WORLD(DOWN("min-max", 1, 3, 0, 0), UP("bilateral", 0, 0, 0, 0));
    assert_choices("min-max bilateral x2", "min-max bilateral x2", "min-max bilateral x2");
    assert_string_equal(name_of(advice.baseline), "checkerboard bilateral x2");
    assert_int_equal(advice.unbeaten_count, 1);
}

static void the_baseline_is_kept_unless_something_is_clearly_better(void **state) {
    (void)state;
    WORLD(BASELINE, UP("hybrid", 0.4, 0.4, 0, 0), UP("facet", 0.1, 0.6, 10, 0),
          UP("surface", 0.55, 0, 50, 0));
    assert_choices("checkerboard hybrid x2", "checkerboard facet x2", "checkerboard facet x2");
    assert_true(advice.budgets[0].keeps_baseline);
    assert_false(advice.budgets[1].keeps_baseline);

    WORLD(BASELINE, UP("hybrid", 0.4, 0.4, 0, 0), UP("surface", 0.55, 0, 50, 0));
    assert_choices("checkerboard hybrid x2", "checkerboard hybrid x2", "checkerboard hybrid x2");
    assert_true(advice.budgets[1].keeps_baseline);
    assert_false(advice.budgets[2].keeps_baseline);
}

static void a_baseline_outside_the_lists_is_kept_over_far_worse_chains(void **state) {
    (void)state;
    WORLD(DOWN("min", -3, 2, 5, 0), UP("bilateral", 0, 0, 0, 0));
    assert_true(advise(false));
    assert_null(advice.budgets[0].choice);
    for (int i = 0; i < BUDGETS; i++)
        assert_true(advice.budgets[i].keeps_baseline);
}

static void two_layers_fill_the_budgets_if_the_limit_leaves_nothing_else(void **state) {
    (void)state;
    WORLD(DOWN("min-max", 1, 3, 0, 0), DOWN("cover", 2, 1, 50, 0), UP("bilateral", 0, 0, 0, 0));
    world.most_fetches = 30;
    assert_choices("min-max bilateral x2", "min-max bilateral x2", "min-max bilateral x2");
}

static void a_chain_that_fetches_more_on_the_tiles_is_not_lost_at_a_limit(void **state) {
    (void)state;
    WORLD(BASELINE, UP("linear", -3, 0, -8, 0), UP("depth-switch", -1, 0, -3, 0));
    world.most_fetches = 7;
    world.branches = "depth-switch";
    const char *fitting = "checkerboard depth-switch x2";
    assert_choices(fitting, fitting, fitting);
}

static void ties_on_a_flat_signal_go_to_the_cheapest_unmeasured(void **state) {
    (void)state;
    WORLD(DOWN("checkerboard", 100, 100, 0, 0), DOWN("point", 100, 100, -1, 0),
          DOWN("cover", 100, 100, 50, 0), UP("bilateral", 0, 0, 0, 0), UP("linear", 0, 0, -8, 0),
          UP("facet", 0, 0, 12, 0));
    assert_choices("point linear x2", "point linear x2", "point linear x2");
    assert_true(advice.budgets[2].keeps_baseline && advice.tried_for_stability == 2);
}

static void noise_does_not_make_a_far_worse_chain_a_near_equal(void **state) {
    (void)state;
    WORLD(BASELINE, BLUR("separable", 0, 0, 0, 0), BLUR("staggered", -0.25, 1, 0, 0),
          BLUR("surface", -1.5, 3, 0, 0));
    world.noise = 0.025; // the last is then 0.1 dB behind by the blind score
    const char *wider = "checkerboard staggered bilateral x2";
    assert_choices(wider, wider, wider);
    double blind = advice.baseline->scores.values[SCORE_BLIND];
    assert_true(advice.budgets[0].least_quality > blind - 0.05);
    assert_true(advice.budgets[0].least_quality <
                advice.budgets[0].choice->scores.values[SCORE_BLIND]);
}

static double plane_suits_facet(const Variant *chain) {
    return strcmp(chain->blur->name, "plane") == 0 && strcmp(chain->up->name, "facet") == 0 ? 0.6
                                                                                            : 0;
}

static void the_race_sees_through_misleading_tiles_and_skips_the_losers(void **state) {
    (void)state;
    WORLD(BASELINE, DOWN("min", -3, 1, 0, 0), DOWN("max", -2, 0, 0, 0),
          DOWN("point", -0.8, 0.3, -1, 0.7), DOWN("spread", 0.1, 0.3, 2, 0),
          DOWN("cover", 0.3, 0.6, 50, 0), UP("nearest", -5, -7, -8, 0), UP("linear", -3, -1, -8, 0),
          UP("hybrid", -2, -3, -2, 0), UP("facet", 1, 0.5, 12, 0), UP("surface", 1.1, 0.6, 42, 0),
          BLUR("none", -5, -7, -8, 0), BLUR("separable", 0, 0, 0, 0),
          BLUR("staggered", 0.1, 0.5, 6, 0.5), BLUR("plane", 0.7, -0.3, 8, -0.9),
          BLUR("surface", 1.2, 2, 50, -0.6));
    world.bonus = plane_suits_facet;
    world.scales = (Numbers){3, {2, 4, 8}};
    assert_choices("checkerboard separable bilateral x2", "spread plane facet x2",
                   "cover surface surface x2");
    assert_true(advice.tried < advice.candidates / 3);
    assert_true(advice.tried_on_frames < 25);
    assert_true(advice.tried_for_stability < 8);
}

static void a_coarser_scale_can_win_a_small_budget(void **state) {
    (void)state;
    WORLD(BASELINE, DOWN("cover", 2, 1, 12, 0), UP("linear", -3, 0, -8, 0),
          UP("hybrid", 0.7, 0, -2.5, 0));
    world.scales = (Numbers){3, {8, 2, 4}};
    world.coarser_loss = 1.2;
    assert_choices("cover hybrid x4", "cover hybrid x2", "cover hybrid x2");
    assert_string_equal(name_of(advice.baseline), "checkerboard bilateral x2");
}

static void a_limit_that_allows_nothing_names_the_cheapest(void **state) {
    (void)state;
    WORLD(BASELINE, DOWN("point", -1, 0, -1, 0), UP("linear", -3, 0, -4, 0),
          BLUR("separable", 0, 0, 0, 0), BLUR("none", -5, -7, -3, 0));
    world.most_fetches = 1.5;
    assert_false(advise(false));
    assert_non_null(strstr(error.message, "the cheapest makes 2 fetches"));
    world.most_fetches = 2;
    assert_choices("point none linear x2", "point none linear x2", "point none linear x2");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(the_steadiest_within_half_a_decibel_wins, start),
        cmocka_unit_test_setup(budgets_go_by_the_baselines_fetches_and_shading, start),
        cmocka_unit_test_setup(the_baseline_is_kept_unless_something_is_clearly_better, start),
        cmocka_unit_test_setup(a_baseline_outside_the_lists_is_kept_over_far_worse_chains, start),
        cmocka_unit_test_setup(two_layers_fill_the_budgets_if_the_limit_leaves_nothing_else, start),
        cmocka_unit_test_setup(a_chain_that_fetches_more_on_the_tiles_is_not_lost_at_a_limit,
                               start),
        cmocka_unit_test_setup(ties_on_a_flat_signal_go_to_the_cheapest_unmeasured, start),
        cmocka_unit_test_setup(noise_does_not_make_a_far_worse_chain_a_near_equal, start),
        cmocka_unit_test_setup(the_race_sees_through_misleading_tiles_and_skips_the_losers, start),
        cmocka_unit_test_setup(a_coarser_scale_can_win_a_small_budget, start),
        cmocka_unit_test_setup(a_limit_that_allows_nothing_names_the_cheapest, start),
    };
    return cmocka_run_group_tests(tests, NULL, reset);
}
