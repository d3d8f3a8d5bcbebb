// A device under validation, with poison in every new plane, and small synthetic frames to run on
// it.
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "pipeline/scene_parts.h"

typedef struct {
    Scene *scene;
    Capture capture;
    Plane planes[4]; // for what a test reads back
    Error error;
} Fixture;

// The teardown fails if the validation layer said anything.
int fixture_setup(void **state);
int fixture_teardown(void **state);

// cmocka only reports a failed group teardown; this makes it count.
#define RUN_ON_DEVICE(tests)                                                                       \
    (cmocka_run_group_tests(tests, fixture_setup, fixture_teardown) || fixture_complained)
extern bool fixture_complained;

typedef struct {
    int width, height;
} Size;

// From 1x1 up, with every width modulo 16; the last is higher than one strip of the score kernel.
enum { SIZE_COUNT = 19 };
extern const Size sizes[SIZE_COUNT];

// Unloads the scene and makes a frame: a wall that faces the camera at depth 1, with signal 0.
void frame_blank(Fixture *fixture, Size size);

// Seeded patches of tilted planes, flat ones with tied keys, and sky; device keys for odd seeds.
void frame_random(Fixture *fixture, Size size, uint32_t seed);

// Pads the planes and uploads them.
void frame_upload(Fixture *fixture);

// Into fixture->planes[slot].
const Plane *read_back(Fixture *fixture, GpuBuffer *buffer, int slot);

Variant variant_of(const char *down, const char *up, int scale);
float random_float(uint32_t *state);

// These clamp to the plane.
float *pixel_at(const Plane *plane, int x, int y);
#define AT(plane, x, y) (*pixel_at(plane, x, y))

#define FOR_PIXELS(plane, x, y)                                                                    \
    for (int(y) = 0; (y) < (plane)->height; (y)++)                                                 \
        for (int(x) = 0; (x) < (plane)->width; (x)++)

// A NaN is never near.
#define assert_near(actual, expected, tolerance)                                                   \
    check_near(actual, expected, tolerance, __FILE__, __LINE__)
void check_near(double actual, double expected, double tolerance, const char *file, int line);
