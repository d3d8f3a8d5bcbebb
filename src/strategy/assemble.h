// Makes a whole kernel for `run`, of a strategy and one of the preludes in kernels/prelude.
#pragma once

#include "strategy/like_dxc.h"
#include "strategy/preamble.h"

// For the caller to free. Only HLSL takes corrections.
char *assemble_kernel(Preamble preamble, const char *prelude, Corrections corrections,
                      Error *error);
