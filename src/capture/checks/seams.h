// Finds frames that hold more than one picture.
#pragma once

#include "base/plane.h"

// A viewport at a corner of the frame, drawn over an older and larger one of the same shape.
bool seams_find_viewport(const Plane *keys, Window *viewport);

// Whether the right half nearly repeats the left, as the two eyes of a headset do.
bool seams_has_twin_halves(const Plane *keys);
