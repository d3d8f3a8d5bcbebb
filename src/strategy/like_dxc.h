// Makes glslang compute of a user's HLSL what DXC and FXC do. Left alone, it gives `%` and `fmod`
// the divisor's sign, makes `sign` a float, and truncates the right side of `n *= 0.5` first.
#pragma once

#include "gpu/kernel.h"
#include "strategy/text/lines.h"

typedef enum {
    CORRECT_NOTHING,
    CORRECT_ALL,
    // For a source in which a remainder has to be a constant, as in the size of an array. glslang
    // folds those of integers rightly.
    CORRECT_OUTSIDE_CONSTANTS,
} Corrections;

void like_dxc_rewrite(Lines *hlsl, Corrections corrections);

// The rest of the work, on the module. It frees the words, and puts others in their place. False
// if memory ran out.
bool like_dxc_truncate_remainders(Spirv *spirv);
