// Compiles users' strategies into kernels, each of which lasts until the strategy is unloaded.
#pragma once

#include "strategy/preamble.h"

// Checks and compiles every loaded strategy for one scale.
bool strategies_compile(int scale, Error *error);

// After that, the kernel to run with these values. Most sources have one for all values. One that
// needs them in a constant expression gets a kernel for each set of them, compiled here.
const Kernel *compile_kernel_for(const Strategy *strategy, int scale, const ShaderValues *values,
                                 Error *error);

void compile_free_kernels(Strategy *strategy);
