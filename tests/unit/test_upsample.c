#include <string.h>

#include "pipeline/downsample.h"
#include "pipeline/upsample.h"
#include "reference.h"

static Picks low;

static const Plane *run(Fixture *fixture, const Variant *variant) {
    downsample(fixture->scene, variant, NULL);
    upsample(fixture->scene, variant, 0);
    return read_back(fixture, fixture->scene->results[0], 0);
}

// Those that neither divide nor take an exponential must be exact.
static double tolerance_of(const Strategy *up) {
    bool exact = (up->traits & STRATEGY_CORE) || strcmp(up->name, "hybrid-depth") == 0;
    return exact ? 0 : strategy_declares(up, 2)->texel_pass_count ? 1e-3 : 2e-5;
}

static void check_result(Fixture *fixture, const Strategy *up) {
    const Plane *result = read_back(fixture, fixture->scene->results[0], 0);
    FOR_PIXELS(result, x, y) {
        assert_near(AT(result, x, y), reference_upsample(&low, up->name, (Point){x, y}),
                    tolerance_of(up));
    }
}

static void check_every_strategy(Fixture *fixture, int scale) {
    reference_downsample(&fixture->capture, "checkerboard", scale, &low);
    for (const Strategy *up = up_strategies; up->name; up++) {
        Variant variant = variant_of("checkerboard", up->name, scale);
        variant.depth_threshold = depth_threshold;
        variant.normal_threshold = normal_threshold;
        if ((up->traits & NEEDS_NORMALS) && !fixture->capture.has_normals)
            continue;
        run(fixture, &variant);
        check_result(fixture, up);
    }
}

static void every_strategy_equals_its_reference(void **state) {
    for (int i = 0; i < 2 * SIZE_COUNT; i++) {
        frame_random(*state, sizes[i / 2], (uint32_t)i);
        frame_upload(*state);
        for (int scale = 2; scale <= 8; scale *= 2)
            check_every_strategy(*state, scale);
    }
}

// What a GPU runs; on lavapipe, counting fetches takes the same kernels.
static void the_plain_form_equals_the_reference_too(void **state) {
    Fixture *fixture = *state;
    fixture->scene->counter.on = true;
    for (int i = 0; i < SIZE_COUNT; i++) {
        frame_random(fixture, sizes[i], (uint32_t)i);
        frame_upload(fixture);
        check_every_strategy(fixture, 2 << i % 3);
    }
    fixture->scene->counter.on = false;
}

static double filtered_inverse_depth(const Picks *layer, int x, int y) {
    double u = (x + 0.5) / layer->scale - 0.5, v = (y + 0.5) / layer->scale - 0.5, sum = 0;
    for (int i = 0; i < 4; i++) {
        int column = (int)floor(u) + i % 2, row = (int)floor(v) + i / 2;
        Point pick = picked(layer, column, row);
        double key = AT(&layer->frame->keys, pick.x, pick.y);
        sum += (1 - fabs(u - column)) * (1 - fabs(v - row)) * (key > 0 ? 1 / key : -key);
    }
    return sum;
}

static void min_max_blends_what_any_upsample_makes_of_min_and_of_max(void **state) {
    static Picks far;
    Fixture *fixture = *state;
    for (int i = 0; i < SIZE_COUNT; i++) {
        Variant variant = variant_of("min-max", up_strategies[i % 12].name, 2 << i % 3);
        frame_random(fixture, sizes[i], (uint32_t)i);
        frame_upload(fixture);
        reference_downsample(&fixture->capture, "min", variant.scale, &low);
        reference_downsample(&fixture->capture, "max", variant.scale, &far);
        const Plane *result = run(fixture, &variant);
        FOR_PIXELS(result, x, y) {
            double key = AT(&fixture->capture.keys, x, y), q = filtered_inverse_depth(&low, x, y),
                   slack = 1e-3 * q + 1e-30;
            double share = (q - (key > 0 ? 1 / key : -key) + slack) /
                           (q - filtered_inverse_depth(&far, x, y) + 2 * slack);
            share = fmin(fmax(share, 0), 1);
            assert_near(AT(result, x, y),
                        (1 - share) * reference_upsample(&low, variant.up->name, (Point){x, y}) +
                            share * reference_upsample(&far, variant.up->name, (Point){x, y}),
                        2e-3);
        }
    }
}

static void both_thresholds_reach_the_kernels(void **state) {
    Fixture *fixture = *state;
    frame_random(fixture, (Size){67, 35}, 6);
    frame_upload(fixture);
    for (const Strategy *up = up_strategies; up->name; up++)
        for (int by_depth = 0; by_depth < 2; by_depth++) {
            Variant variant = variant_of("checkerboard", up->name, 2);
            assert_true(plane_copy(&fixture->planes[1], run(fixture, &variant), &fixture->error));
            *(by_depth ? &variant.depth_threshold : &variant.normal_threshold) = 0.3;
            const Plane *result = run(fixture, &variant);
            bool changed = false;
            FOR_PIXELS(result, x, y) {
                changed |= AT(result, x, y) != AT(&fixture->planes[1], x, y);
            }
            assert_int_equal(changed, !!(up->traits & (by_depth ? USES_DEPTH_THRESHOLD
                                                                : USES_NORMAL_THRESHOLD)));
        }
    depth_threshold = 0.3F, normal_threshold = 0.9F;
    check_every_strategy(fixture, 2);
    depth_threshold = 0.03F, normal_threshold = 0.997F;
}

static void without_normals_depth_alone_is_used_and_ids_win_over_both(void **state) {
    Fixture *fixture = *state;
    for (int ids = 0; ids < 2; ids++) {
        frame_random(fixture, (Size){41, 27}, 4);
        fixture->capture.has_normals = fixture->capture.inputs[ROLE_ID].present = ids;
        frame_upload(fixture);
        check_every_strategy(fixture, 2);
    }
}

static void a_size_rounded_down_clamps_its_taps(void **state) {
    Fixture *fixture = *state;
    LowBuffers engine = {.buffers.channels = 1};
    frame_random(fixture, (Size){35, 19}, 2);
    frame_upload(fixture);
    for (int scale = 2; scale <= 8; scale *= 2) {
        low = (Picks){
            .frame = &fixture->capture, .scale = scale, .width = 35 / scale, .height = 19 / scale};
        assert_true(plane_resize(engine.buffers.signal, low.width, low.height, &fixture->error));
        FOR_PIXELS(&low, x, y) {
            low.picks[y * low.width + x] = (Point){x * scale, y * scale};
            AT(engine.buffers.signal, x, y) = AT(fixture->capture.signal, x * scale, y * scale);
        }
        plane_pad(engine.buffers.signal);
        Variant point = variant_of("point", "linear", scale);
        downsample_guides(fixture->scene, &point, low.width, low.height);
        downsample_adopt_signal(fixture->scene, &engine);
        for (const Strategy *up = up_strategies; up->name; up++) {
            Variant variant = variant_of("point", up->name, scale);
            upsample(fixture->scene, &variant, 0);
            check_result(fixture, up);
        }
        gpu_release(fixture->scene->gpu, &fixture->scene->low.signal[0]);
    }
    low_free(&engine);
}

static void a_constant_stays_constant(void **state) {
    Fixture *fixture = *state;
    for (int i = 0; i < 3 * SIZE_COUNT; i++) {
        frame_random(fixture, sizes[i / 3], (uint32_t)i);
        plane_fill(fixture->capture.signal, 0.7F);
        frame_upload(fixture);
        for (const Strategy *up = up_strategies; up->name; up++) {
            Variant variant = variant_of("cover", up->name, 2 << i % 3);
            const Plane *result = run(fixture, &variant);
            FOR_PIXELS(result, x, y) {
                assert_near(AT(result, x, y), 0.7F, 1e-6);
            }
        }
    }
}

// Each texel holds the ramp's value at its centre, or for `surface` at its pick.
static void a_ramp_comes_back_as_itself_unless_one_tap_is_taken(void **state) {
    Fixture *fixture = *state;
    for (int scale = 2; scale <= 8; scale *= 2)
        for (const Strategy *up = up_strategies; up->name; up++) {
            double shift = strategy_declares(up, 2)->texel_pass_count ? 0 : (scale - 1) / 2.0,
                   worst = 0;
            frame_blank(fixture, (Size){9 * scale + 1, 7 * scale + 1});
            FOR_PIXELS(fixture->capture.signal, x, y) {
                AT(fixture->capture.signal, x, y) = (float)(x + shift + 2 * (y + shift));
            }
            frame_upload(fixture);
            Variant variant = variant_of("point", up->name, scale);
            const Plane *result = run(fixture, &variant);
            for (int y = 2 * scale; y < 5 * scale; y++)
                for (int x = 2 * scale; x < 7 * scale; x++)
                    worst = fmax(worst, fabs((double)AT(result, x, y) - (x + 2 * y)));
            // One tap is off by half a block on each axis, and a Gaussian or a ridge bends the
            // ramp.
            bool one_tap = strncmp(up->name, "nearest", 7) == 0;
            bool bends = strcmp(up->name, "joint-bilateral") == 0 || strcmp(up->name, "facet") == 0;
            assert_near(worst, one_tap ? 1.5 * (scale - 1) : 0, (bends ? 0.3 : 0.02) * scale);
        }
}

static void masks_show_where_linear_was_chosen(void **state) {
    Fixture *fixture = *state;
    frame_random(fixture, (Size){67, 35}, 6);
    frame_upload(fixture);
    reference_downsample(&fixture->capture, "min", 2, &low);
    for (const Strategy *up = up_strategies; up->name; up++) {
        if (!strategy_has_mask(up, 2))
            continue;
        Variant variant = variant_of("min", up->name, 2);
        downsample(fixture->scene, &variant, NULL);
        upsample_mask(fixture->scene, &variant);
        const Plane *mask = read_back(fixture, fixture->scene->results[0], 0);
        int chosen = 0;
        FOR_PIXELS(mask, x, y) {
            assert_near(AT(mask, x, y), reference_chooses_linear(&low, up->name, (Point){x, y}), 0);
            chosen += (int)AT(mask, x, y);
        }
        assert_in_range(chosen, 100, 67 * 35 - 100);
    }
}

static void reshading_replaces_and_counts_the_unserved_pixels(void **state) {
    Fixture *fixture = *state;
    frame_random(fixture, (Size){67, 35}, 3);
    frame_upload(fixture);
    reference_downsample(&fixture->capture, "min", 4, &low);
    Variant variant = variant_of("min", "linear", 4);
    variant.reshade = true;
    const Plane *result = run(fixture, &variant);
    int count = 0;
    FOR_PIXELS(result, x, y) {
        bool reshaded = reference_is_reshaded(&low, (Point){x, y});
        count += reshaded;
        assert_near(AT(result, x, y),
                    reshaded ? AT(fixture->capture.signal, x, y)
                             : reference_upsample(&low, "linear", (Point){x, y}),
                    0);
    }
    double fraction = 0;
    assert_true(upsample_reshaded_fraction(fixture->scene, &fraction, &fixture->error));
    assert_true(count > 0);
    assert_near(fraction, count / (67.0 * 35), 1e-12);
}

static void the_offset_field_points_into_the_surface(void **state) {
    Fixture *fixture = *state;
    frame_random(fixture, (Size){33, 21}, 8);
    frame_upload(fixture);
    Variant variant = variant_of("point", "retouch", 2);
    run(fixture, &variant);
    assert_true(upsample_read_offsets(fixture->scene, fixture->planes, &fixture->error));
    FOR_PIXELS(fixture->planes, x, y) {
        Point direction = reference_direction(&fixture->capture, (Point){x, y});
        assert_near(3 * AT(&fixture->planes[0], x, y), direction.x, 1e-6);
        assert_near(3 * AT(&fixture->planes[1], x, y), direction.y, 1e-6);
    }
}

static void cover_and_surface_read_the_signal_only_at_the_picks(void **state) {
    Fixture *fixture = *state;
    Variant variant = variant_of("cover", "surface", 4);
    frame_random(fixture, (Size){45, 31}, 10);
    frame_upload(fixture);
    assert_true(plane_copy(&fixture->planes[3], run(fixture, &variant), &fixture->error));
    assert_true(downsample_read_picks(fixture->scene, &fixture->planes[1], &fixture->error));
    scene_unload(fixture->scene);
    FOR_PIXELS(fixture->capture.signal, x, y) {
        if (AT(&fixture->planes[1], x / 4, y / 4) != (float)(x % 4) ||
            AT(&fixture->planes[2], x / 4, y / 4) != (float)(y % 4))
            AT(fixture->capture.signal, x, y) = 1000;
    }
    frame_upload(fixture);
    const Plane *again = run(fixture, &variant);
    FOR_PIXELS(again, x, y) {
        assert_near(AT(again, x, y), AT(&fixture->planes[3], x, y), 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_strategy_equals_its_reference),
        cmocka_unit_test(the_plain_form_equals_the_reference_too),
        cmocka_unit_test(min_max_blends_what_any_upsample_makes_of_min_and_of_max),
        cmocka_unit_test(both_thresholds_reach_the_kernels),
        cmocka_unit_test(without_normals_depth_alone_is_used_and_ids_win_over_both),
        cmocka_unit_test(a_size_rounded_down_clamps_its_taps),
        cmocka_unit_test(a_constant_stays_constant),
        cmocka_unit_test(a_ramp_comes_back_as_itself_unless_one_tap_is_taken),
        cmocka_unit_test(masks_show_where_linear_was_chosen),
        cmocka_unit_test(reshading_replaces_and_counts_the_unserved_pixels),
        cmocka_unit_test(the_offset_field_points_into_the_surface),
        cmocka_unit_test(cover_and_surface_read_the_signal_only_at_the_picks),
    };
    return RUN_ON_DEVICE(tests);
}
