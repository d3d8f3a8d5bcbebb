// The one test of stored normals: how well a reading of them agrees with the depth's slopes.
//
// Flat pixels are sorted into cells by the way that the depth faces there. A cell's mean normal is
// free of what a normal map adds, and a wide floor counts for little more than a small wall.
#pragma once

#include "capture/normals/from_depth.h"

enum { FACETS_PER_SIDE = 56, CELLS_PER_SIDE = 16, CELLS = CELLS_PER_SIDE * CELLS_PER_SIDE };

typedef struct {
    int count;
    struct {
        short x, y, cell;
        Vector normal;
    } items[FACETS_PER_SIDE * FACETS_PER_SIDE];
} Facets;

void facets_sample(const DepthView *view, Window part, Facets *facets);

// For each cell that has pixels, the mean normal by the depth and as it is stored.
typedef struct {
    int count;
    Vector by_depth[CELLS], stored[CELLS];
    float weights[CELLS];
    float coherence; // the length of a cell's mean stored normal, on average

    bool lacks_sign_of_z;
} Pairs;

void pairs_gather(const Facets *facets, const Plane *planes, int count, NormalReading reading,
                  Pairs *pairs);

// An error is the mean distance between the unit vectors of a pair, with a cap for each.
typedef struct {
    float error;
    float zoom;  // the focal length, over that of the facets' view
    Matrix axes; // from the stored normals' space to view space
} NormalFit;

float pairs_error(const Pairs *pairs, float zoom, const Matrix *axes);
// With whatever rotation or mirror suits; and with whatever focal length too.
NormalFit pairs_fit_axes(const Pairs *pairs, float zoom);
NormalFit pairs_fit_camera(const Pairs *pairs);
// The error of a constant normal. A fit says little unless it is far below that.
float pairs_variety(const Pairs *pairs, float zoom);

typedef struct {
    NormalReading reading;
    float error, variety, coherence;
    bool is_clear; // no other reading comes near
} ReadingFit;

// The best of the encodings of two channels, and if `count` is 3, of xyz as well.
ReadingFit fit_best_reading(const Facets *facets, const Plane *planes, int count, bool biased);
