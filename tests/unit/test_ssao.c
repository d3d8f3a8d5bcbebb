#include <stdlib.h>

#include "fixture.h"
#include "pipeline/blur.h"
#include "pipeline/downsample.h"
#include "pipeline/ssao.h"
#include "pipeline/upsample.h"

// The points p with dot(normal, p) = -distance, in view space.
typedef struct {
    float normal[3], distance;
} Wall;

static const Size size = {161, 121};
static const SsaoParams params = {.samples = 256, .edge_threshold = 0.1};

static void ray_of(int x, int y, float ray[3]) {
    float focal = (float)size.height / 2 / tanf((float)M_PI / 6);
    ray[0] = (float)(2 * x + 1 - size.width) / 2 / focal;
    ray[1] = (float)(size.height - 2 * y - 1) / 2 / focal;
    ray[2] = -1;
}

static float dot(const float a[3], const float b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

// Each pixel gets the nearest wall, and the sky left of `first_column`.
static void frame_of_walls(Fixture *fixture, const Wall *walls, int count, int first_column) {
    Capture *capture = &fixture->capture;
    frame_blank(fixture, size);
    capture->channels = 0;
    capture->camera = (Camera){.fov = 60, .radius = 1};
    plane_fill(&capture->keys, LINEAR_SKY_KEY);
    FOR_PIXELS(&capture->keys, x, y) {
        float ray[3];
        ray_of(x, y, ray);
        for (int i = 0; i < count && x >= first_column; i++) {
            float z = -walls[i].distance / dot(walls[i].normal, ray);
            if (z <= 0 || z > fminf(AT(&capture->keys, x, y), 200))
                continue;
            AT(&capture->keys, x, y) = z;
            for (int axis = 0; axis < 3; axis++)
                AT(&capture->normals[axis], x, y) = walls[i].normal[axis];
        }
    }
}

static const Plane *compute(Fixture *fixture, int samples) {
    Scene *scene = fixture->scene;
    frame_upload(fixture);
    SsaoParams own = params;
    own.samples = samples;
    ssao_make_signal(scene, &own);
    read_back(fixture, scene->full.edges, 1);
    return read_back(fixture, scene->full.signal[0], 0);
}

static Variant computed_variant(const char *down, const char *up, int scale) {
    Variant variant = variant_of(down, up, scale);
    variant.blur = NO_BLUR;
    variant.computes_ao = true;
    return variant;
}

static const Plane *blurred_frame(Fixture *fixture, const Strategy *strategy, int radius) {
    Variant variant = computed_variant("point", "linear", 1);
    variant.blur = strategy;
    variant.blur_radius = radius;
    blur_frame(fixture->scene, &variant);
    return read_back(fixture, level_signal(&fixture->scene->full, 0), 0);
}

static bool is_named(const Strategy *strategy, const char *name) {
    return strategy == strategy_find(blur_strategies, name);
}

static void assert_open(const Plane *visibility) {
    FOR_PIXELS(visibility, x, y) {
        assert_near(AT(visibility, x, y), 1, 1e-3);
    }
}

static void an_open_plane_at_any_tilt_is_unoccluded_at_every_scale(void **state) {
    Fixture *fixture = *state;
    for (int degrees = 0; degrees <= 90; degrees += 15) {
        float tilt = (float)(degrees * M_PI / 180), turn = (float)degrees;
        Wall wall = {{sinf(tilt) * cosf(turn), sinf(tilt) * sinf(turn), cosf(tilt)}, 2};
        frame_of_walls(fixture, &wall, 1, 0);
        assert_open(compute(fixture, 64));
        fixture->scene->channels = 1;
        for (int scale = 2; scale <= 8; scale *= 2) {
            Variant variant = computed_variant("checkerboard", "linear", scale);
            downsample(fixture->scene, &variant, &params);
            assert_open(read_back(fixture, fixture->scene->low.signal[0], 0));
        }
    }
}

// Were the camera's centre to stay behind, the plane would no longer fit its normals.
static void a_shifted_plane_stays_open(void **state) {
    Fixture *fixture = *state;
    Variant variant = computed_variant("point", "linear", 2);
    frame_of_walls(fixture, &(Wall){{0.6F, 0, 0.8F}, 9}, 1, 0);
    frame_upload(fixture);
    scene_shift(fixture->scene, (Shift){60, 40});
    downsample(fixture->scene, &variant, &params);
    const Plane *visibility = read_back(fixture, fixture->scene->low.signal[0], 0);
    for (int y = 40; y < visibility->height; y++)
        for (int x = 50; x < visibility->width; x++)
            assert_near(AT(visibility, x, y), 1, 1e-3);
}

// A wall at t radii hides a segment of the cosine-weighted disc: (acos t - t sqrt(1 - t^2)) / pi.
static void a_right_angled_corner_darkens_as_the_analytic_value_says(void **state) {
    enum { BINS = 12 };
    Fixture *fixture = *state;
    const float s = (float)M_SQRT1_2;
    const Wall walls[] = {{{0, s, s}, 4 * s}, {{0, -s, s}, 4 * s}};
    frame_of_walls(fixture, walls, 2, 0);
    const Plane *visibility = compute(fixture, 1024);
    double gaps[BINS] = {0}, counts[BINS] = {0};
    for (int y = 0; y < size.height; y++)
        for (int x = 60; x < 100; x++) {
            float ray[3], z = AT(&fixture->capture.keys, x, y);
            ray_of(x, y, ray);
            double t = fmaxf(z * dot(walls[0].normal, ray), z * dot(walls[1].normal, ray)) + 4 * s;
            double expected = t >= 1 ? 1 : 1 - (acos(t) - t * sqrt(1 - t * t)) / M_PI;
            int bin = min_int((int)(t * 10), BINS - 1);
            if (y == size.height / 2) // the crease itself belongs to neither wall
                continue;
            gaps[bin] += AT(visibility, x, y) - expected;
            counts[bin]++;
        }
    for (int bin = 0; bin < BINS; bin++)
        assert_near(gaps[bin] / counts[bin], 0, 0.025);
}

static void the_sky_casts_no_halo_and_takes_none(void **state) {
    Fixture *fixture = *state;
    frame_of_walls(fixture, &(Wall){{0.6F, 0, 0.8F}, 3}, 1, 70);
    assert_open(compute(fixture, 256));
    for (const Strategy *blur = blur_strategies; blur->name; blur++)
        assert_open(blurred_frame(fixture, blur, 3));
}

static void frame_of_step(Fixture *fixture) {
    frame_of_walls(fixture, &(Wall){{0, 0, 1}, 8}, 1, 0);
    FOR_PIXELS(&fixture->capture.keys, x, y) {
        AT(&fixture->capture.keys, x, y) = x < 80 ? 5 : 8;
    }
}

static void a_far_occluder_casts_no_halo_and_the_edge_channel_finds_it(void **state) {
    Fixture *fixture = *state;
    frame_of_step(fixture);
    assert_open(compute(fixture, 256));
    const Plane *edges = &fixture->planes[1];
    assert_near(AT(edges, 20, 60) + AT(edges, 140, 60), 2, 0);
    assert_near(AT(edges, 79, 60), 0, 0.25);
    assert_near(AT(edges, 80, 60), 0, 0.25);
}

// Noise on both sides of a depth step, 0.2 on the left and 0.8 on the right.
static void each_blur_lowers_noise_and_bleeds_less_than_a_box(void **state) {
    Fixture *fixture = *state;
    Scene *scene = fixture->scene;
    Plane *noisy = &fixture->planes[3];
    uint32_t seed = 1;
    frame_of_step(fixture);
    assert_true(plane_copy(noisy, compute(fixture, 64), &fixture->error));
    FOR_PIXELS(noisy, x, y) {
        AT(noisy, x, y) = (x < 80 ? 0.1F : 0.7F) + 0.2F * random_float(&seed);
    }
    gpu_upload(scene->gpu, &scene->full.signal[0], noisy);
    const double raw_noise = 0.2 / sqrt(12), box_bleed = 0.6 * 3 / 7;
    for (const Strategy *blur = blur_strategies; blur->name; blur++) {
        const Plane *blurred = blurred_frame(fixture, blur, 3);
        double squares = 0, bleed = 0;
        for (int y = 10; y < 110; y++) {
            bleed += (AT(blurred, 79, y) - 0.2) / 100;
            for (int x = 10; x < 50; x++)
                squares += pow(AT(blurred, x, y) - 0.2, 2) / 4000;
        }
        // The root of the squared weights: a 7x7 box, or 3x3 boxes weighted 2/3, 1, 2/3.
        // `plane` weighs 25 taps nearly alike.
        double left = is_named(blur, "staggered") ? 17.0 / 147
                      : is_named(blur, "plane")   ? 0.21
                                                  : 1.0 / 7;
        assert_near(sqrt(squares) / raw_noise, blur != blur_strategies ? left : 1, 0.03);
        assert_near(bleed, 0, box_bleed / (is_named(blur, "edge-radius") ? 2 : 10));
    }
    gpu_return_host_memory(scene->gpu, &scene->full.signal[0]);
}

// On a plane, every linear blur is a box of side 2 * radius + 1, or for `staggered` as wide as one.
static double bell(int distance, int reach) {
    double total = 0;
    for (int i = -reach; i <= reach; i++)
        total += exp(-2.0 * i * i / (reach * reach));
    return abs(distance) <= reach ? exp(-2.0 * distance * distance / (reach * reach)) / total : 0;
}

static void each_blur_spreads_a_point_as_far_as_its_radius(void **state) {
    Fixture *fixture = *state;
    Scene *scene = fixture->scene;
    Plane *point = &fixture->planes[3];
    frame_of_walls(fixture, &(Wall){{0, 0, 1}, 8}, 1, 0);
    assert_true(plane_copy(point, compute(fixture, 16), &fixture->error));
    plane_fill(point, 0);
    AT(point, 80, 60) = 1;
    gpu_upload(scene->gpu, &scene->full.signal[0], point);
    for (const Strategy *blur = NO_BLUR + 1; !is_named(blur, "plane"); blur++)
        for (int radius = 1; radius <= 7; radius += 3) {
            const Plane *blurred = blurred_frame(fixture, blur, radius);
            FOR_PIXELS(blurred, x, y) {
                bool covered = max_int(max_int(x - 80, 80 - x), max_int(y - 60, 60 - y)) <= radius;
                double box = covered ? pow(2 * radius + 1, -2) : 0;
                assert_near(AT(blurred, x, y),
                            is_named(blur, "surface")
                                ? bell(x - 80, radius + 1) * bell(y - 60, radius + 1)
                                : box,
                            1e-5);
            }
        }
    gpu_return_host_memory(scene->gpu, &scene->full.signal[0]);
}

// The upsamplers take a row's padding for the tap beyond its end.
static void every_blur_gives_the_same_upsample_at_every_width_whatever_memory_held(void **state) {
    Fixture *fixture = *state;
    for (int i = 0; i < SIZE_COUNT; i++)
        for (const Strategy *blur = blur_strategies; blur->name; blur++) {
            Variant variant = computed_variant("point", "joint-bilateral", 2 << i % 3);
            variant.blur = blur;
            variant.blur_radius = 2;
            for (int slot = 0; slot < 2; slot++) {
                setenv("HALFRES_POISON", slot ? "127" : "1", 1);
                frame_random(fixture, sizes[i], 2);
                fixture->capture.camera = (Camera){.fov = 60, .radius = 1};
                frame_upload(fixture);
                downsample(fixture->scene, &variant, &(SsaoParams){.samples = 8});
                assert_true(upsample_read(fixture->scene, &variant, &fixture->planes[slot],
                                          &fixture->error));
            }
            FOR_PIXELS(fixture->planes, x, y) {
                assert_near(AT(&fixture->planes[1], x, y), AT(fixture->planes, x, y), 0);
            }
        }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_open_plane_at_any_tilt_is_unoccluded_at_every_scale),
        cmocka_unit_test(a_shifted_plane_stays_open),
        cmocka_unit_test(a_right_angled_corner_darkens_as_the_analytic_value_says),
        cmocka_unit_test(the_sky_casts_no_halo_and_takes_none),
        cmocka_unit_test(a_far_occluder_casts_no_halo_and_the_edge_channel_finds_it),
        cmocka_unit_test(each_blur_lowers_noise_and_bleeds_less_than_a_box),
        cmocka_unit_test(each_blur_spreads_a_point_as_far_as_its_radius),
        cmocka_unit_test(every_blur_gives_the_same_upsample_at_every_width_whatever_memory_held),
    };
    return RUN_ON_DEVICE(tests);
}
