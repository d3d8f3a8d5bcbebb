#include "pipeline/scoring/measure.h"
#include "reference.h"

typedef struct {
    double pixels, mse;
} Region;

typedef struct {
    double mse, ssim, max_error;
    int max_error_x, max_error_y;
    Region edge, geometry;
} Score;

static double window_ssim(const Plane *a, const Plane *b, int left, int top, double peak) {
    long double total = 0, x = 0, y = 0, xx = 0, yy = 0, xy = 0;
    for (int n = 0; n < 121; n++) {
        int i = n % 11 - 5, j = n / 11 - 5;
        double weight = exp(-(i * i + j * j) / (2 * 1.5 * 1.5));
        long double u = AT(a, left + 5 + i, top + 5 + j), v = AT(b, left + 5 + i, top + 5 + j);
        total += weight, x += weight * u, y += weight * v;
        xx += weight * u * u, yy += weight * v * v, xy += weight * u * v;
    }
    x /= total, y /= total;
    double c1 = 1e-4 * peak * peak, c2 = 9e-4 * peak * peak;
    return (double)((2 * x * y + c1) * (2 * (xy / total - x * y) + c2) /
                    ((x * x + y * y + c1) * ((xx + yy) / total - x * x - y * y + c2)));
}

static bool is_edge(const Plane *keys, int x, int y) {
    bool edge = false;
    for (int n = 0; n < 9; n++)
        edge |= !keys_match(AT(keys, x, y), AT(keys, x + n % 3 - 1, y + n / 3 - 1));
    return edge;
}

static Score reference_score(const Capture *frame, const Plane *test, double peak) {
    Score score = {0};
    double windows = 0;
    FOR_PIXELS(test, x, y) {
        double error = fabsf(AT(test, x, y) - AT(frame->signal, x, y));
        if (error > score.max_error)
            score.max_error = error, score.max_error_x = x, score.max_error_y = y;
        score.mse += error * error / (test->width * test->height);
        if (is_edge(&frame->keys, x, y))
            score.edge.pixels++, score.edge.mse += error * error;
        if (!key_is_sky(AT(&frame->keys, x, y)))
            score.geometry.pixels++, score.geometry.mse += error * error;
        if (x + 11 <= test->width && y + 11 <= test->height)
            windows++, score.ssim += window_ssim(frame->signal, test, x, y, peak);
    }
    score.ssim /= windows;
    score.edge.mse /= score.edge.pixels;
    score.geometry.mse /= score.geometry.pixels;
    return score;
}

static void assert_alike(double actual, double expected, double tolerance) {
    if (isnan(expected))
        assert_true(isnan(actual));
    else
        assert_near(actual, expected, tolerance);
}

static bool measure(Fixture *fixture, const Plane *test, double peak, Scores *scores) {
    Scene *scene = fixture->scene;
    Measurement measurement = {0};
    Measured measured = {0};
    frame_upload(fixture);
    scene_load_result(scene, 0, test);
    measure_find_regions(scene, 0.03);
    measure_start(scene, peak, WITH_SSIM | WITH_REGIONS, &measurement);
    measure_errors(scene, 0, &measurement);
    measure_flip(scene, 67, &measurement);
    assert_true(scene_finish(scene, &fixture->error));
    bool finite = measure_finish(&measurement, &measured, &fixture->error);
    measurement_free(&measurement);
    scene_unload(scene);
    *scores = measured.overall;
    return finite;
}

static Region region_of(const Scores *scores, ScoreId id, double peak) {
    return (Region){scores->values[id - 1], peak * peak * pow(10, -scores->values[id] / 10)};
}

// The test image is the signal plus `offset` and noise of the given size.
static Score check(Fixture *fixture, float offset, float noise, double peak) {
    Plane *test = &fixture->planes[3];
    uint32_t seed = 5;
    assert_true(plane_copy(test, fixture->capture.signal, &fixture->error));
    FOR_PIXELS(test, x, y) {
        AT(test, x, y) += offset + noise * (random_float(&seed) - 0.5F);
    }
    for (int x = test->width; x < test->stride; x++) // padding must not count
        plane_row(test, 0)[x] = 99;
    Scores scores;
    Scores of_kernel;
    fixture->scene->scores_on_host = false;
    assert_true(measure(fixture, test, peak, &of_kernel));
    fixture->scene->scores_on_host = true;
    assert_true(measure(fixture, test, peak, &scores));
    for (ScoreId id = 0; id <= SCORE_GEOMETRY; id++)
        assert_true(isinf(scores.values[id])
                        ? isinf(of_kernel.values[id])
                        : (assert_alike(of_kernel.values[id], scores.values[id], 0), true));
    assert_near(of_kernel.values[SCORE_FLIP], scores.values[SCORE_FLIP], 1e-4);
    assert_int_equal(of_kernel.worst_x + 1000 * of_kernel.worst_y,
                     scores.worst_x + 1000 * scores.worst_y);
    const double *values = scores.values;
    Score expected = reference_score(&fixture->capture, test, peak);
    Score score = {values[SCORE_MSE],
                   values[SCORE_SSIM],
                   values[SCORE_MAX_ERROR],
                   scores.worst_x,
                   scores.worst_y,
                   region_of(&scores, SCORE_EDGE, peak),
                   region_of(&scores, SCORE_GEOMETRY, peak)};
    assert_true(score.mse > 0 || values[SCORE_FLIP] == 0);
    assert_near(score.mse, expected.mse, 1e-5 * expected.mse);
    assert_alike(score.ssim, expected.ssim, 2e-6);
    assert_near(score.max_error, expected.max_error, 0);
    assert_int_equal(score.max_error_x, expected.max_error_x);
    assert_int_equal(score.max_error_y, expected.max_error_y);
    assert_near(score.edge.pixels, expected.edge.pixels, 0);
    assert_near(score.geometry.pixels, expected.geometry.pixels, 0);
    assert_alike(score.edge.mse, expected.edge.mse, 1e-5 * expected.edge.mse);
    assert_alike(score.geometry.mse, expected.geometry.mse, 1e-5 * expected.geometry.mse);
    return score;
}

static void scores_equal_their_definitions(void **state) {
    for (int i = 0; i < 2 * SIZE_COUNT; i++) {
        frame_random(*state, sizes[i / 2], (uint32_t)i);
        check(*state, 0.01F, 0.3F, i % 2 ? 1 : 4);
    }
}

static void every_size_around_a_strips_end_counts_each_window_once(void **state) {
    for (int extra = -2; extra <= 12; extra++) {
        frame_random(*state, (Size){128 + extra, 12}, 1); // the host's pieces are 128x384
        check(*state, 0, 0.8F, 1);
        frame_random(*state, (Size){12, (extra % 2 ? 384 : STRIP_ROWS) + extra}, 1);
        check(*state, 0, 0.8F, 1);
    }
}

static void identical_images_score_exactly(void **state) {
    frame_random(*state, (Size){40, 30}, 2);
    Score score = check(*state, 0, 0, 1);
    assert_near(score.ssim, 1, 0);
    assert_true(isinf(score_decibels(score.mse, 1)));
}

static void flat_and_bright_images_keep_their_precision(void **state) {
    Fixture *fixture = *state;
    static const float levels[] = {0.9F, 30, 2000};
    for (int i = 0; i < COUNT_OF(levels); i++) {
        frame_blank(fixture, (Size){37, 29});
        plane_fill(fixture->capture.signal, levels[i]);
        check(fixture, 0.5F, 0, 1);
        check(fixture, 0, 0.05F, 1);
    }
}

// Scores each of the tests in turn, with the frame loaded once.
static void assert_ssims(Fixture *fixture, const Plane *tests, int count, bool on_host) {
    Scene *scene = fixture->scene;
    Measurement measurement = {0};
    Measured measured = {0};
    scene->scores_on_host = on_host;
    frame_upload(fixture);
    for (int i = 0; i < count; i++) {
        scene_load_result(scene, 0, &tests[i]);
        measure_start(scene, 1, WITH_SSIM, &measurement);
        measure_errors(scene, 0, &measurement);
        assert_true(scene_finish(scene, &fixture->error));
        assert_true(measure_finish(&measurement, &measured, &fixture->error));
        assert_near(measured.overall.values[SCORE_SSIM],
                    reference_score(&fixture->capture, &tests[i], 1).ssim, 2e-6);
    }
    measurement_free(&measurement);
    scene_unload(scene);
}

// Bands of the frame are exact, slightly off, far off, and far brighter than the peak.
static void later_results_and_frames_get_their_own_ssim(void **state) {
    Fixture *fixture = *state;
    Plane *tests = &fixture->planes[2], *signal = fixture->capture.signal;
    for (uint32_t frame = 0, seed = 1; frame < 2; frame++) {
        frame_random(fixture, (Size){141, 64}, frame);
        FOR_PIXELS(signal, x, y) {
            AT(signal, x, y) = y >= 48  ? 900 + 0.1F * AT(signal, x, y)
                               : x < 70 ? 0.95F - 0.5F * (float)frame
                                        : AT(signal, x, y);
        }
        for (int i = 0; i < 2; i++) {
            assert_true(plane_copy(&tests[i], signal, &fixture->error));
            FOR_PIXELS(signal, x, y) {
                int band = (y / 16 + i) % 3;
                AT(&tests[i], x, y) += band == 0   ? 0
                                       : band == 1 ? 0.05F * random_float(&seed)
                                                   : -0.4F;
            }
        }
        assert_ssims(fixture, tests, 2, true);
    }
    assert_ssims(fixture, tests, 2, false);
}

static void the_first_of_equal_errors_is_the_worst(void **state) {
    frame_blank(*state, (Size){19, 300});
    Score score = check(*state, 0.25F, 0, 1);
    assert_int_equal(score.max_error_x + score.max_error_y, 0);
    assert_near(score_decibels(score.mse, 1), 12.0412, 1e-4);
}

static void a_result_that_is_not_finite_has_no_score(void **state) {
    Fixture *fixture = *state;
    static const float values[] = {NAN, INFINITY, 1e30F};
    Scores scores;
    for (int i = 0; i < COUNT_OF(values); i++) {
        frame_random(fixture, (Size){23, 17}, 1);
        assert_true(plane_copy(&fixture->planes[3], fixture->capture.signal, &fixture->error));
        AT(&fixture->planes[3], 22, 16) = values[i];
        assert_false(measure(fixture, &fixture->planes[3], 1, &scores));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scores_equal_their_definitions),
        cmocka_unit_test(every_size_around_a_strips_end_counts_each_window_once),
        cmocka_unit_test(identical_images_score_exactly),
        cmocka_unit_test(flat_and_bright_images_keep_their_precision),
        cmocka_unit_test(later_results_and_frames_get_their_own_ssim),
        cmocka_unit_test(the_first_of_equal_errors_is_the_worst),
        cmocka_unit_test(a_result_that_is_not_finite_has_no_score),
    };
    return RUN_ON_DEVICE(tests);
}
