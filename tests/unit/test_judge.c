#include <string.h>

#include "base/memory.h"
#include "fixture.h"
#include "judge/judge.h"
#include "report/json/reports.h"

static Report report;

static int start(void **state) {
    (void)state;
    report_free(&report);
    report = (Report){.peak = 1, .rules.rank_by = SCORE_PSNR};
    for (ScoreId id = 0; id < SCORE_COUNT; id++)
        report.rules.limits[id] = NAN;
    return 0;
}

static void add_frame(const char *name) {
    report_add_frame(&report, &(Frame){.name = copy_text(name)});
}

static Scores *add_result(const char *up, double mse) {
    Result *result = frame_add_result(&report.frames[report.frame_count - 1]);
    Variant variant = variant_of("min", up, 2);
    result->outcome.setup = setup_of(&variant);
    Scores *scores = &result->outcome.scores;
    scores_set(scores, SCORE_MSE, mse);
    scores_set(scores, SCORE_PSNR, score_decibels(mse, 1));
    scores_set(scores, SCORE_SSIM, 1 - mse);
    scores_keep_worst(scores, sqrt(mse), 0, 0);
    return scores;
}

static double pooled(int place, ScoreId id) {
    return scores_get(&report.summary[place].outcome.scores, id);
}

static void a_summary_pools_errors_before_the_logarithm(void **state) {
    (void)state;
    const double mses[] = {0.01, 0.03, 0}, stabilities[] = {20, 30, INFINITY};
    const double edge_pixels[] = {100, 300, 0}, edges[] = {10, 20, NAN};
    for (int i = 0; i < 3; i++) {
        add_frame("frame");
        Scores *scores = add_result("linear", mses[i]);
        scores_set(scores, SCORE_STABILITY, stabilities[i]);
        scores_set(scores, SCORE_EDGE_PIXELS, edge_pixels[i]);
        scores_set(scores, SCORE_EDGE, edges[i]);
    }
    judge_report(&report, true);
    assert_int_equal(report.summary_count, 1);
    assert_int_equal(report.summary->worst_frame, 1);
    assert_near(pooled(0, SCORE_PSNR), -10 * log10(0.04 / 3), 1e-9);
    assert_near(pooled(0, SCORE_STABILITY), -10 * log10(0.011 / 3), 1e-9);
    assert_near(pooled(0, SCORE_EDGE), -10 * log10(13.0 / 400), 1e-9);
    assert_near(pooled(0, SCORE_MAX_ERROR), sqrt(0.03), 0);
    assert_true(report_passed(&report));
}

static void a_pair_that_missed_the_hard_frame_is_ranked_apart(void **state) {
    (void)state;
    add_frame("easy");
    add_result("hybrid", 0.002);
    add_result("nearest", 0.003);
    add_result("linear", 0.001);
    add_frame("hard");
    add_result("nearest", 0.3);
    add_result("linear", 0.1);
    judge_report(&report, true);
    static const char *const order[] = {"linear", "nearest", "hybrid"};
    for (int i = 0; i < 3; i++) {
        assert_string_equal(report.summary[i].outcome.setup.up, order[i]);
        assert_int_equal(report.summary[i].rank, i % 2 + 1);
        assert_int_equal(report.summary[i].partial, i == 2);
    }
}

static void ranking_follows_each_scores_direction(void **state) {
    for (ScoreId id = 0; id < SCORE_COUNT; id++) {
        if (!score_table[id].rank_name || id == SCORE_PSNR)
            continue;
        start(state);
        report.rules.rank_by = id;
        add_frame("frame");
        add_result("hybrid", 0.0001)->present &= ~(1U << id); // a missing score comes last
        for (int i = 0; i < 2; i++) {
            Scores *scores = add_result(i ? "linear" : "nearest", i ? 0.1 : 0.01);
            scores_set(scores, SCORE_EDGE_PIXELS, 1);
            scores_set(scores, id, (id == SCORE_FLIP) == i ? 0.2 : 0.8);
        }
        judge_report(&report, true);
        assert_string_equal(report.summary[0].outcome.setup.up, "linear");
        assert_string_equal(report.summary[2].outcome.setup.up, "hybrid");
    }
}

static int failures_at(ScoreId id, double value, double limit) {
    start(NULL);
    add_frame("frame");
    scores_set(add_result("linear", 0.01), id, value);
    report.rules.limits[id] = limit;
    judge_report(&report, true);
    assert_int_equal(judge_status(&report), report.failure_count ? STATUS_GATE : STATUS_DONE);
    return report.failure_count;
}

static void every_gate_passes_at_its_limit_and_fails_beyond_it_and_on_nan(void **state) {
    (void)state;
    int gates = 0;
    for (ScoreId id = 0; id < SCORE_COUNT; id++) {
        if (!score_table[id].gate)
            continue;
        double worse = strncmp(score_table[id].gate, "min_", 4) == 0 ? -1e-6 : 1e-6;
        assert_int_equal(failures_at(id, 0.5, 0.5), 0);
        assert_int_equal(failures_at(id, 0.5 - worse, 0.5), 0);
        assert_int_equal(failures_at(id, NAN, 0.5), 1);
        assert_int_equal(failures_at(id, 0.5 + worse, 0.5), 1);
        assert_non_null(strstr(report.failures->message, score_table[id].flag));
        gates++;
    }
    assert_int_equal(gates, 6);
    assert_int_equal(failures_at(SCORE_STABILITY, INFINITY, 1000), 0);
}

static void an_unreadable_frame_outweighs_a_gate_and_a_stop_never_passes(void **state) {
    assert_int_equal(failures_at(SCORE_PSNR, 1, 2), 1);
    add_frame("bad");
    report.frames[1].error = copy_text("unreadable");
    judge_gates(&report);
    assert_int_equal(judge_status(&report), STATUS_FILE);
    start(state);
    judge_report(&report, false);
    assert_false(report_passed(&report));
}

static bool reads(const char *scores) {
    char text[MESSAGE_SIZE];
    Error error;
    text_format(
        text, sizeof text,
        "{\"schema\": 1, \"tool\": {\"name\": \"halfres\"}, \"settings\": {\"peak\": 1}, "
        "\"frames\": [{\"name\": \"a\", \"results\": [{\"down\": \"min\", \"up\": \"linear\", "
        "\"scale\": 2, \"normal_threshold\": 1, \"depth_threshold\": 1, %s}]}]}",
        scores);
    report_free(&report);
    return report_parse("report", text, &report, &error);
}

static void a_stored_null_is_perfect_only_where_it_can_be(void **state) {
    (void)state;
    assert_true(reads("\"mse\": 0, \"psnr\": null, \"ssim\": null, \"max_error\": 0"));
    assert_true(isinf(scores_get(&report.frames->results->outcome.scores, SCORE_PSNR)));
    assert_false(reads("\"mse\": null, \"psnr\": null"));
    assert_false(reads("\"mse\": 0.1, \"psnr\": null"));
    assert_false(reads("\"mse\": 0.1, \"psnr\": 10, \"max_error\": null"));
    assert_false(reads("\"mse\": 0.1, \"psnr\": 10, \"flip\": null"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_summary_pools_errors_before_the_logarithm, start),
        cmocka_unit_test_setup(a_pair_that_missed_the_hard_frame_is_ranked_apart, start),
        cmocka_unit_test(ranking_follows_each_scores_direction),
        cmocka_unit_test(every_gate_passes_at_its_limit_and_fails_beyond_it_and_on_nan),
        cmocka_unit_test(an_unreadable_frame_outweighs_a_gate_and_a_stop_never_passes),
        cmocka_unit_test(a_stored_null_is_perfect_only_where_it_can_be),
    };
    return cmocka_run_group_tests(tests, NULL, start);
}
