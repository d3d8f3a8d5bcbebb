// HLSL's `%` and `fmod` take the sign of the dividend. glslang gives them the divisor's, as in
// GLSL.
#pragma once

#include "gpu/kernel.h"

// Gives a module that glslang made of HLSL the rule of DXC and FXC. It frees the words, and puts
// others in their place. False if memory ran out.
bool remainders_truncate(Spirv *spirv);
