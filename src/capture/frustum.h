// Reads a camera from its projection matrix.
#pragma once

#include "capture/camera.h"

// Gives `camera` what it still lacks. The matrix may be transposed, and of either hand. False if it
// is no perspective.
bool frustum_take(double matrix[4][4], Camera *camera);
