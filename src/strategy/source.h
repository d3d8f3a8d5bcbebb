// Reads a strategy's source for every scale: its includes, then the preprocessor, and then what
// its live code declares and uses.
#pragma once

#include "strategy/strategy.h"

// `path` is under kernels/ unless the strategy is loaded. It fails only if no scale can be served.
bool source_read(Strategy *strategy, const char *path, Error *error);
void source_free(Strategy *strategy);

// Fails with the source's fault at this scale, if it has one.
bool source_check(const Strategy *strategy, int scale, Error *error);
