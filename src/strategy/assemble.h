// Makes a whole kernel for `run`, of a strategy and one of the preludes in kernels/prelude.
#pragma once

#include "strategy/preamble.h"

// For the caller to free. `as_dxc` adds to HLSL what makes glslang compute as DXC does, which
// fails to compile where a remainder has to be a constant, as in the size of an array.
char *assemble_kernel(Preamble preamble, const char *prelude, bool as_dxc, Error *error);
