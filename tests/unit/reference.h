// Every strategy in plain C, a pixel at a time, as docs/strategies.md states it.
#pragma once

#include "fixture.h"

enum { MAX_TEXELS = 4096 };

typedef struct {
    int x, y;
} Point;

typedef struct {
    const Capture *frame;
    int scale, width, height;
    Point picks[MAX_TEXELS];
} Picks;

// Clamps to the low-res size.
Point picked(const Picks *low, int x, int y);

// The thresholds that the references use; a test that changes them puts them back.
extern float depth_threshold, normal_threshold;

bool keys_match(float a, float b);

void reference_downsample(const Capture *frame, const char *name, int scale, Picks *low);
float reference_upsample(const Picks *low, const char *name, Point pixel);
bool reference_chooses_linear(const Picks *low, const char *name, Point pixel);
bool reference_is_reshaded(const Picks *low, Point pixel);

// The summed direction of the neighbours on the pixel's surface.
Point reference_direction(const Capture *frame, Point pixel);

// `cover`, `spread`, `surface` and `facet`.
Point reference_spread(const Capture *frame, int scale, Point texel);
float reference_facet(const Picks *low, Point pixel);
void reference_refine(Picks *low);
float reference_surface(const Picks *low, Point pixel);
