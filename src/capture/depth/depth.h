// Works out what a depth buffer's values mean, and turns them into keys.
#pragma once

#include <math.h>

#include "io/image.h"

// The last three become linear as they are read.
typedef enum {
    DEPTH_AUTO,
    DEPTH_LINEAR,
    DEPTH_STANDARD,
    DEPTH_REVERSED,
    DEPTH_RADIAL,
    DEPTH_LOG,
    DEPTH_ORTHOGRAPHIC
} DepthKind;
typedef enum { PACKING_NONE, PACKING_RGB, PACKING_BGR, PACKING_RGBA } DepthPacking;

static inline bool depth_is_device(DepthKind kind) {
    return kind == DEPTH_STANDARD || kind == DEPTH_REVERSED;
}

extern const char *const depth_kind_names[], *const depth_packing_names[]; // each ends with null

// The part of 0..1 that the world's depth fills; all zero for the whole.
typedef struct {
    double from, to;
} DepthRange;

typedef struct {
    DepthKind kind;
    bool negative;          // linear depth stored as view Z
    bool in_unit_range;     // as found while its kind was detected
    bool in_scene_units;    // orthographic depth that is not a share of the way from near to far
    double sky_depth;       // a further value that marks the sky, or NaN
    double given_sky_depth; // the user's, before `range` stretched it; or NaN
    double code_range;      // the greatest of its integer codes, by which it is divided; else 0
    DepthRange range;
    // The gap between neighbouring stored values is relative_step * value + absolute_step.
    float relative_step, absolute_step;

    // Of the camera, for the kinds that need them.
    float focal, near, far, centre_x, centre_y;
    int width, height;
} DepthReading;

#define FAR_MARKER 1e9F // stored magnitudes from here up are sky in every kind
#define LINEAR_SKY_KEY 1e30F

static inline bool key_is_sky(float key) {
    return key == 0 || key >= LINEAR_SKY_KEY;
}

// Where a value lies within the range, from 0 to 1.
float depth_stretched(float value, DepthRange range);

// Completes `reading`, whose kind and sky_depth hold what the user set.
void depth_interpret(const Plane *stored, SampleType type, const char *path, DepthReading *reading,
                     Warnings *warnings);

// In place: divides integer codes by their range, unless that is 0, and stretches the depth's range
// over 0..1.
void depth_normalise(Plane *plane, double code_range, DepthRange range);

// In place. Radial keys are still along the ray.
void depth_to_keys(Plane *plane, const DepthReading *reading);

// The gap between neighbouring stored depths near a key is relative * |key| + absolute.
typedef struct {
    float relative, absolute;
} KeyRounding;

KeyRounding key_rounding(const DepthReading *reading);
