// Reads a strategy's text, and puts in place each file that a live line includes.
#pragma once

#include "strategy/strategy.h"

// `path` is under kernels/ unless the strategy is loaded. Files that are new to the strategy join
// its list and its checksum.
bool includes_read(Strategy *strategy, const char *path, int scale, Lines *lines, Error *error);

// After the preprocessor. A header with no guard that is included twice only defines the same
// things again, and is taken once. One that expands differently the second time, or stands in a
// function, is kept twice.
void includes_drop_redefinitions(Lines *lines);

// Whether a line is from kernels/strategies/library.
bool includes_from_library(const Strategy *strategy, const Line *line);
