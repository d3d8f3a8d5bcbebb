// How far two images differ at each pixel, over any number of channels.
#pragma once

#include "base/plane.h"

// Raises each pixel of `largest` to these channels' greatest difference, or if `first` sets it so.
bool differences_keep(Plane *largest, bool first, const Plane *a, const Plane *b, int channels,
                      Error *error);

double differences_over(const Plane *largest, double limit);

// The middle of the square of 64 pixels a side, within the window, whose differences have the
// greatest sum of squares.
void differences_find_peak(const Plane *largest, Window within, int *x, int *y);
