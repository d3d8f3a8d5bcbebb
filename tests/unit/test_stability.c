#include "pipeline/downsample.h"
#include "pipeline/scoring/stability.h"
#include "pipeline/upsample.h"
#include "reference.h"

static Capture padded;

static void pad_plane(Plane *to, const Plane *from, Shift shift) {
    Error error;
    assert_true(plane_resize(to, from->width + shift.x, from->height + shift.y, &error));
    FOR_PIXELS(to, x, y) {
        AT(to, x, y) = AT(from, x - shift.x, y - shift.y);
    }
    plane_pad(to);
}

// The phase as its definition has it: a larger frame, run with no shift.
static const Plane *run_padded(Fixture *fixture, const Variant *variant, Shift shift) {
    const Capture *frame = &fixture->capture;
    scene_unload(fixture->scene);
    padded.width = frame->width + shift.x;
    padded.height = frame->height + shift.y;
    padded.channels = 1;
    padded.has_normals = true;
    pad_plane(&padded.keys, &frame->keys, shift);
    pad_plane(padded.signal, frame->signal, shift);
    for (int i = 0; i < 3; i++)
        pad_plane(&padded.normals[i], &frame->normals[i], shift);
    scene_load(fixture->scene, &padded);
    downsample(fixture->scene, variant, NULL);
    assert_true(upsample_read(fixture->scene, variant, fixture->planes, &fixture->error));
    return fixture->planes;
}

static void check_variant(Fixture *fixture, const Variant *variant) {
    enum { MOST_PIXELS = 64 * 32 };
    const Plane *reference = fixture->capture.signal, *deviations = &fixture->planes[1];
    double sums[MOST_PIXELS] = {0}, squares[MOST_PIXELS] = {0}, mean_error = 0, settled = 0;
    double pixels = reference->width * reference->height;
    Measured measured = {0};
    scene_unload(fixture->scene);
    frame_upload(fixture);
    assert_true(stability_measure(fixture->scene, variant, 1, NULL, 1, &measured,
                                  &fixture->planes[1], &fixture->error));
    for (int phase = 0; phase < PHASES; phase++) {
        Shift shift = stability_phase(variant->scale, phase);
        const Plane *result = run_padded(fixture, variant, shift);
        FOR_PIXELS(reference, x, y) {
            double error = AT(result, x + shift.x, y + shift.y) - AT(reference, x, y);
            sums[y * 64 + x] += error / PHASES;
            squares[y * 64 + x] += error * error / PHASES;
            mean_error += error * error / PHASES / pixels;
        }
    }
    FOR_PIXELS(reference, x, y) {
        double mean = sums[y * 64 + x];
        settled += mean * mean / pixels;
        assert_near(pow(AT(deviations, x, y), 2), squares[y * 64 + x] - mean * mean, 1e-5);
    }
    double shimmer = pow(10, -scores_get(&measured.overall, SCORE_STABILITY) / 10);
    assert_near(pow(10, -scores_get(&measured.overall, SCORE_SETTLED) / 10), settled, 1e-6);
    assert_near(shimmer + settled, mean_error, 1e-6);
}

static void the_mean_error_over_the_phases_is_shimmer_plus_settled_error(void **state) {
    int downs = 1, turn = 0;
    while (down_strategies[downs].name)
        downs++;
    for (const Strategy *up = up_strategies; up->name; up++)
        for (int i = 0; i < 2; i++, turn++) {
            Variant variant =
                variant_of(down_strategies[turn % downs].name, up->name, 2 << turn % 3);
            variant.reshade = turn % 5 == 4;
            frame_random(*state, (Size){33 + turn % 16, 19}, (uint32_t)turn);
            check_variant(*state, &variant);
        }
    scene_unload(((Fixture *)*state)->scene);
    capture_free(&padded);
}

static void what_never_moves_has_no_variance_at_all(void **state) {
    Fixture *fixture = *state;
    Variant variants[] = {variant_of("min", "nearest", 4), variant_of("min", "nearest-depth", 4)};
    Measured measured[2] = {0};
    frame_random(fixture, (Size){21, 14}, 2);
    plane_fill(fixture->capture.signal, 0.7F);
    frame_upload(fixture);
    assert_int_equal(stability_group(fixture->scene, variants, 2, false), 2);
    assert_true(
        stability_measure(fixture->scene, variants, 2, NULL, 1, measured, NULL, &fixture->error));
    for (int i = 0; i < 2; i++)
        assert_true(isinf(scores_get(&measured[i].overall, SCORE_STABILITY)) &&
                    isinf(scores_get(&measured[i].overall, SCORE_SETTLED)));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_mean_error_over_the_phases_is_shimmer_plus_settled_error),
        cmocka_unit_test(what_never_moves_has_no_variance_at_all),
    };
    return RUN_ON_DEVICE(tests);
}
