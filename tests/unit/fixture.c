#include "fixture.h"

#include <stdlib.h>

const Size sizes[SIZE_COUNT] = {{1, 1},   {2, 1},   {1, 3},   {3, 3},   {5, 7},   {8, 8},   {9, 2},
                                {11, 11}, {17, 13}, {20, 9},  {22, 12}, {26, 5},  {28, 11}, {29, 6},
                                {30, 14}, {31, 10}, {32, 24}, {67, 35}, {23, 151}};

bool fixture_complained;

int fixture_setup(void **state) {
    Fixture *fixture = calloc(1, sizeof *fixture);
    *state = fixture;
    if (!fixture)
        return -1;
    GpuParams params = {.device = getenv("HALFRES_DEVICE"), .validate = true};
    setenv("HALFRES_POISON", "127", 0);
    fixture->scene = scene_open(&params, &fixture->error);
    if (!fixture->scene)
        print_error("%s\n", fixture->error.message);
    return fixture->scene ? 0 : -1;
}

int fixture_teardown(void **state) {
    Fixture *fixture = *state;
    fixture_complained = !scene_close(&fixture->scene, &fixture->error);
    if (fixture_complained)
        print_error("%s\n", fixture->error.message);
    capture_free(&fixture->capture);
    planes_free(fixture->planes, COUNT_OF(fixture->planes));
    free(fixture);
    return fixture_complained ? -1 : 0;
}

float random_float(uint32_t *state) {
    *state = *state * 1664525U + 1013904223U;
    uint32_t bits = (*state ^ *state >> 16) * 0x45d9f3bU;
    return (float)(bits >> 8) / 16777216.0F;
}

float *pixel_at(const Plane *plane, int x, int y) {
    return plane_row(plane, min_int(max_int(y, 0), plane->height - 1)) +
           min_int(max_int(x, 0), plane->width - 1);
}

void frame_blank(Fixture *fixture, Size size) {
    Capture *capture = &fixture->capture;
    scene_unload(fixture->scene);
    Plane *planes[] = {&capture->normals[0], &capture->normals[1], capture->signal,
                       capture->ids,         &capture->normals[2], &capture->keys};
    for (int i = 0; i < COUNT_OF(planes); i++) {
        assert_true(plane_resize(planes[i], size.width, size.height, &fixture->error));
        plane_fill(planes[i], i < 4 ? 0 : 1);
    }
    capture->width = size.width;
    capture->height = size.height;
    capture->channels = 1;
    capture->has_normals = true;
    capture->inputs[ROLE_ID].present = false;
    capture->depth = (DepthReading){.kind = DEPTH_LINEAR, .relative_step = 1e-7F};
}

void frame_random(Fixture *fixture, Size size, uint32_t seed) {
    Capture *capture = &fixture->capture;
    frame_blank(fixture, size);
    uint32_t noise = seed;
    FOR_PIXELS(&capture->keys, x, y) {
        uint32_t patch = seed * 977U + (uint32_t)((x + y / 3) / 5 * 131 + (y + x / 4) / 6 * 7);
        float kind = random_float(&patch), base = 0.2F + 0.1F * floorf(4 * random_float(&patch));
        float slope = kind < 0.5F ? 0.004F * random_float(&patch) : 0;
        float inverse = base + slope * (float)(x % 16 - y % 8);
        float tilt = floorf(3 * random_float(&patch)) * 0.4F + 0.1F * random_float(&noise);
        bool sky = kind > 0.85F;
        AT(&capture->keys, x, y) = seed % 2 ? (sky ? 0 : -inverse)
                                   : sky    ? LINEAR_SKY_KEY
                                            : 1 / inverse;
        AT(&capture->normals[0], x, y) = sky ? 0 : sinf(tilt) * 0.6F;
        AT(&capture->normals[1], x, y) = sky ? 0 : sinf(tilt) * 0.8F;
        AT(&capture->normals[2], x, y) = sky ? 0 : cosf(tilt);
        AT(capture->signal, x, y) = random_float(&noise);
        AT(capture->ids, x, y) = floorf(3 * kind);
    }
}

void frame_upload(Fixture *fixture) {
    Capture *capture = &fixture->capture;
    plane_pad(&capture->keys);
    plane_pad(capture->signal);
    for (int i = 0; i < 3; i++)
        plane_pad(&capture->normals[i]);
    scene_load(fixture->scene, capture);
}

const Plane *read_back(Fixture *fixture, GpuBuffer *buffer, int slot) {
    if (!gpu_download(fixture->scene->gpu, buffer, &fixture->planes[slot], &fixture->error))
        fail_msg("%s", fixture->error.message);
    return &fixture->planes[slot];
}

Variant variant_of(const char *down, const char *up, int scale) {
    Error error;
    for (int stage = 0; stage < STAGES; stage++)
        for (Strategy *strategy = strategy_lists[stage]; strategy->name; strategy++)
            assert_true(strategy_open(strategy, &error));
    return (Variant){.down = strategy_find(down_strategies, down),
                     .up = strategy_find(up_strategies, up),
                     .scale = scale,
                     .normal_threshold = 0.997,
                     .depth_threshold = 0.03};
}

void check_near(double actual, double expected, double tolerance, const char *file, int line) {
    if (fabs(actual - expected) <= tolerance)
        return;
    print_error("%.9g is not within %g of %.9g\n", actual, tolerance, expected);
    _fail(file, line);
}
