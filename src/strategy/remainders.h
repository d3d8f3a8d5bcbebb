// HLSL's `%` and `fmod` take the sign of the dividend. glslang gives them the divisor's, as in
// GLSL.
#pragma once

#include "gpu/kernel.h"
#include "strategy/text/lines.h"

// Keeps glslang from folding any `%`, by hr_one of kernels/prelude/intrinsics.hlsl.
void remainders_keep_unfolded(Lines *hlsl);

// Gives a module that glslang made of HLSL the rule of DXC and FXC. It frees the words, and puts
// others in their place. False if memory ran out.
bool remainders_truncate(Spirv *spirv);
