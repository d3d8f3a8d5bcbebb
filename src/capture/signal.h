// Checks the values of AO or another effect before they are scored.
#pragma once

#include <math.h>

#include "capture/files/locate.h"

// Values that no score can take: NaN, infinite, or so large that their squares would be.
static inline bool signal_is_bad(float value) {
    return !(fabsf(value) < 1e15F);
}

typedef struct {
    size_t count;
    int x, y; // the first
} BadPixels;

BadPixels signal_bad_pixels(const Plane *plane);

// Sets bad values in the sky to 1, refuses those on geometry, and warns of odd buffers.
bool signal_clean(const Input *input, Role role, double peak, const Plane *keys, Plane *planes,
                  Warnings *warnings, Error *error);

// Mixes `count` planes of IDs into the first one's bits.
void ids_combine(Plane *planes, int count);
