// Whether a buffer's edges lie where the depth's do.
#pragma once

#include "capture/checks/edges.h"

typedef enum {
    ALIGNMENT_UNKNOWN, // there are too few edges, or the buffer is constant, blurred or all noise
    ALIGNMENT_GOOD,
    ALIGNMENT_UPSIDE_DOWN,
    ALIGNMENT_SHIFTED,
    ALIGNMENT_UNRELATED,
    ALIGNMENT_SOFT,
} AlignmentVerdict;

extern const char *const alignment_names[];

// A response is how much the buffer changes across the depth's steps, from 0 to 1.
typedef struct {
    AlignmentVerdict verdict;
    int steps;
    float upright, flipped, elsewhere; // as it is, upside down, and at unrelated places
    float shifted;                     // at the best shift, which is sought only if there is doubt
    int shift_x, shift_y;
    float contrast, flipped_contrast; // at the steps against a few pixels from them, from -1 to 1
    float softness; // the share of steps at which one pixel lies between the two sides
} Alignment;

typedef enum {
    EDGES_EXACT,   // normals and IDs
    EDGES_SHADED,  // AO, which is noisy, and may not change at every step
    EDGES_LOOSE,   // any effect, which may have edges of its own, or few
    EDGES_FILTERED // an upsampled result
} EdgeKind;

// The planes have the depth's size, and may hold NaN.
Alignment alignment_measure(const DepthSteps *steps, const Plane *planes, int count, EdgeKind kind);

// Only the contrast, upright: near 0 for a buffer that has nothing to do with the depth.
float alignment_contrast(const DepthSteps *steps, const Plane *planes, int count);

// Of the depth itself: only whether it is anti-aliased.
Alignment alignment_of_depth(const DepthSteps *steps);
