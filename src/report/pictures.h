// 8-bit PNGs of results, for people to look at.
#pragma once

#include "io/encode.h"
#include "io/image.h"

typedef struct {
    const Plane *planes;
    int count;
    float peak;
    Window window;          // all zero for the whole image
    const Plane *reference; // a map shows the differences from these; null for the values
} Picture;

// 0..peak maps to 0..255 with no gamma. One channel is grey, and a fourth is left out.
bool picture_preview(const Picture *picture, Bytes *png, Error *error);

// Bits. A map shows sqrt(size / peak) on the error ramp, unless they say otherwise.
enum { MAP_LINEAR = 1, MAP_GREY = 2 };

// The largest size among the channels, on a scale that depends on nothing but the peak.
bool picture_map(const Picture *picture, unsigned style, Bytes *png, Error *error);

// Near is light and the sky black, on a logarithmic scale that spans the frame's depths.
bool picture_of_keys(const Plane *keys, Window window, Bytes *png, Error *error);
bool picture_of_normals(const Plane normals[3], Window window, Bytes *png, Error *error);

// The same shades, for other pictures.
void picture_scale_of_keys(const Plane *keys, float *start, float *span);
float picture_grey_of_key(float key, float start, float span);
uint8_t picture_byte(float share);

enum { ERROR_RAMP_STOPS = 6 };

// Colours of rising lightness, evenly spaced over a map's scale.
extern const uint8_t error_ramp[ERROR_RAMP_STOPS][3];
