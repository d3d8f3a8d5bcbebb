// Tells AO from other images: it is dark where the depth has creases, and white in the open.
#pragma once

#include "capture/normals/from_depth.h"

enum { CREASE_SAMPLES_PER_SIDE = 80, CREASE_RADII = 3, CREASE_SKETCH = 800 };

// A rough occlusion of some pixels, at a few radii, since the engine's own is not known.
typedef struct {
    int count;
    struct {
        short x, y;
        bool is_near; // engines fade AO out with distance

        float occlusion[CREASE_RADII];
    } items[CREASE_SAMPLES_PER_SIDE * CREASE_SAMPLES_PER_SIDE];
} Creases;

void creases_sample(const DepthView *view, Creases *creases);

typedef struct {
    float score;                 // from 0 to 1
    float grain;                 // its mean bend from one pixel to the next
    float evenness;              // the lesser of the grains across and down, over the greater
    float sketch[CREASE_SKETCH]; // its values at some of the samples
    bool is_inverted;            // 0 in the open
} AoLikeness;

// `plane` shows the depth's view over `scale`. The score is 0 if its values cannot be AO.
void creases_compare(const Creases *creases, const Plane *plane, int scale, AoLikeness *found);

// Whether two images show the same effect, raw or blurred.
bool creases_are_alike(const AoLikeness *first, const AoLikeness *second);
