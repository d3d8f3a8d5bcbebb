// The view-space normals that the depth's own slopes give.
#pragma once

#include "capture/camera.h"
#include "capture/normals/vectors.h"

typedef struct {
    const Plane *keys;
    Projection projection;
    KeyRounding rounding;
} DepthView;

// For a camera that is not known: a focal length of the frame's height, and no far plane.
DepthView depth_view_guessed(const Plane *keys, KeyRounding rounding);

// What is affine across a plane: 1/z, or z where the rays are parallel. NaN in the sky and outside
// the image.
float depth_view_inverse_z(const DepthView *view, int x, int y);

// For a pixel of geometry. Returns whether the depth is flat enough there to trust the normal.
bool normal_from_depth(const DepthView *view, int x, int y, Vector *normal);
