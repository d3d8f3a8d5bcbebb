// Drops the top-level statements that nothing uses.
#pragma once

#include "strategy/text/lines.h"

// Whether each line is one that the names in `roots` lead to, or a comment above such a one. The
// caller frees the array; null if memory ran out.
bool *prune_find_used(const Lines *lines, const char *roots);

// Keeps those lines, and the blank lines between them.
void prune_unused(Lines *lines, const char *roots);
