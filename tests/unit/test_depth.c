#include <string.h>

#include "fixture.h"

static Plane stored;
static Warnings warnings;

static const double near = 0.1, far = 200;

// A floor that runs to the horizon with a box on it, as view distances; 0 in the sky.
static double distance_at(int x, int y) {
    if (x > 40 && x < 70 && y > 20 && y < 60)
        return 1 / (0.2 + 0.001 * x);
    return y > 31 ? 1 / (0.01 * (y - 30) + 0.0002 * x) : 0;
}

static double as_linear(double z) {
    return z;
}

static double as_view_z(double z) {
    return -z;
}

static double as_share_of_far(double z) {
    return z / far;
}

static double as_reversed(double z) {
    return z > 0 ? near * (far / z - 1) / (far - near) : 0;
}

static double as_standard(double z) {
    return 1 - as_reversed(z);
}

static DepthReading detect(double (*store)(double), SampleType type) {
    Error error;
    DepthReading reading = {.sky_depth = NAN};
    assert_true(plane_resize(&stored, 128, 96, &error));
    FOR_PIXELS(&stored, x, y) {
        double value = store(distance_at(x, y));
        AT(&stored, x, y) = (float)(type == SAMPLE_UINT8 ? round(255 * value) / 255 : value);
    }
    warnings.count = 0;
    depth_interpret(&stored, type, "depth", &reading, &warnings);
    return reading;
}

static void each_kind_is_found_in_silence_and_gives_keys_in_the_order_of_distance(void **state) {
    (void)state;
    static const struct {
        double (*store)(double);
        DepthKind kind;
    } cases[] = {{as_linear, DEPTH_LINEAR},
                 {as_view_z, DEPTH_LINEAR},
                 {as_share_of_far, DEPTH_LINEAR},
                 {as_standard, DEPTH_STANDARD},
                 {as_reversed, DEPTH_REVERSED}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        DepthReading reading = detect(cases[i].store, SAMPLE_FLOAT);
        assert_int_equal(reading.kind, cases[i].kind);
        assert_int_equal(reading.negative, cases[i].store == as_view_z);
        assert_int_equal(warnings.count, 0);
        depth_to_keys(&stored, &reading);
        assert_true(key_is_sky(AT(&stored, 5, 5)) && !key_is_sky(AT(&stored, 5, 40)));
        assert_true(AT(&stored, 5, 90) < AT(&stored, 5, 40));
        assert_true(AT(&stored, 5, 40) < AT(&stored, 5, 5));
    }
}

static double as_two_levels(double z) {
    return z > 4 ? 0.6 : 0.3;
}

static void a_guess_and_coarse_depth_are_told(void **state) {
    (void)state;
    detect(as_two_levels, SAMPLE_FLOAT);
    assert_non_null(strstr(warnings.messages[0], "--depth-kind"));
    detect(as_share_of_far, SAMPLE_UINT8);
    assert_non_null(strstr(warnings.messages[warnings.count - 1], "8-bit"));
    plane_free(&stored);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_is_found_in_silence_and_gives_keys_in_the_order_of_distance),
        cmocka_unit_test(a_guess_and_coarse_depth_are_told),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
