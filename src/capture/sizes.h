// Whether one image is a low-res form of another by its size, rounded either way.
#pragma once

#include <stdlib.h>

#include "base/plane.h"
#include "base/scales.h"

static inline bool size_is_scaled(Window full, Window low, int scale) {
    return abs(full.width - low.width * scale) < scale &&
           abs(full.height - low.height * scale) < scale;
}

// At any of the scales that halfres works at.
static inline bool size_is_multiple(Window full, Window low) {
    for (int i = 0; i < SCALES; i++)
        if (size_is_scaled(full, low, scale_divisors[i]))
            return true;
    return false;
}
