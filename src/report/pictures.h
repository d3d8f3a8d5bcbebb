// 8-bit PNGs of results, for people to look at.
#pragma once

#include "io/encode.h"
#include "io/image.h"

typedef struct {
    const Plane *planes;
    int count;
    float peak;
    Window window; // all zero for the whole image
} Picture;

// 0..peak maps to 0..255 with no gamma. One channel is grey, and a fourth is left out.
bool picture_preview(const Picture *picture, Bytes *png, Error *error);

// The largest error among the channels, on a scale that depends on nothing but the peak.
bool picture_error_map(const Picture *picture, const Plane *reference, Bytes *png, Error *error);

enum { ERROR_RAMP_STOPS = 6 };

// Colours of rising lightness, evenly spaced over sqrt(error / peak) from 0 to 1.
extern const uint8_t error_ramp[ERROR_RAMP_STOPS][3];
