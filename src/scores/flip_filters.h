// The filters of FLIP, for the kernels and the host alike.
#pragma once

// In the order of a tap's two quads in flip.glsl.
enum {
    FLIP_LUMINANCE,
    FLIP_SMOOTH,
    FLIP_SLOPE,
    FLIP_CURVE,
    FLIP_RED_GREEN,
    FLIP_BLUE_WIDE,
    FLIP_BLUE_NARROW,
    FLIP_FILTERS = 8
};

enum { MOST_FLIP_TAPS = 160 }; // at the most that --ppd allows

// Fills in each distance from -reach to reach, and returns the reach.
int flip_filters(double pixels_per_degree, float taps[MOST_FLIP_TAPS * FLIP_FILTERS]);
