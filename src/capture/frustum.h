// Reads a camera from its projection matrix.
#pragma once

#include "capture/camera.h"

// Gives `camera` what it still lacks. The matrix may be transposed, and of either hand. False if it
// is no perspective.
bool frustum_take(double matrix[4][4], Camera *camera);

// Whether the camera has a projection of this frame's shape.
bool frustum_suits(const Camera *camera, Window frame);

// Makes it the camera of a part of its frame.
void frustum_crop(Camera *camera, Window whole, Window part);
