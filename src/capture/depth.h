// Works out what a depth buffer's values mean, and turns them into keys.
#pragma once

#include <math.h>

#include "io/image.h"

typedef enum { DEPTH_AUTO, DEPTH_LINEAR, DEPTH_STANDARD, DEPTH_REVERSED } DepthKind;

extern const char *const depth_kind_names[]; // ends with null

typedef struct {
    DepthKind kind;
    double sky_depth; // a further value that marks the sky, or NaN
    bool negative;    // linear depth stored as view Z
    // The gap between neighbouring stored values is relative_step * value + absolute_step.
    float relative_step, absolute_step;
} DepthReading;

#define FAR_MARKER 1e9F // stored magnitudes from here up are sky in every kind
#define LINEAR_SKY_KEY 1e30F

static inline bool key_is_sky(float key) {
    return key == 0 || key >= LINEAR_SKY_KEY;
}

// Completes `reading`, whose kind and sky_depth hold what the user set.
void depth_interpret(const Plane *stored, SampleType type, const char *path, DepthReading *reading,
                     Warnings *warnings);

// In place.
void depth_to_keys(Plane *plane, const DepthReading *reading);
