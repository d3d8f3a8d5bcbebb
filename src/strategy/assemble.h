// Makes a whole kernel for `run`, of a strategy and one of the preludes in kernels/prelude.
#pragma once

#include "strategy/preamble.h"

// For the caller to free.
char *assemble_kernel(Preamble preamble, const char *prelude, Error *error);
