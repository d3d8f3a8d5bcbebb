// Finds a viewport that fills only part of its target.
#pragma once

#include "base/plane.h"

// `signal` may be null. False if there is no cleared border.
bool border_find(const Plane *keys, const Plane *signal, Window *viewport);
