// Casts one ray through each pixel's centre, as a rasteriser would, and traces its AO.
#pragma once

#include "base/plane.h"
#include "scenes.h"

#define AO_DISTANCE 1.0F

// The last two are the extras: three channels of coloured light, and the objects' numbers.
enum { DEPTH, NORMAL, AO = NORMAL + 3, LIGHT, ID = LIGHT + 3, PLANE_COUNT };

typedef struct {
    const Mesh *mesh;
    const Stage *stage;
    Vec axes[3]; // the camera's right, up and backward
    int rays;
    uint32_t seed;
    bool extras;
    Plane planes[PLANE_COUNT];
} Frame;

bool render(Frame *frame, int width, int height, Error *error);
