// Reads a strategy's text, and puts in place each file that a live line includes.
#pragma once

#include "strategy/strategy.h"

// `path` is under kernels/ unless the strategy is loaded. Files that are new to the strategy join
// its list and its checksum.
bool includes_read(Strategy *strategy, const char *path, int scale, Lines *lines, Error *error);

// Whether a line is from kernels/strategies/library.
bool includes_from_library(const Strategy *strategy, const Line *line);
