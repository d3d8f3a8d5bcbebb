// What a strategy keeps from one call of its functions to the next. `run` starts each call afresh,
// while an export may make several in one invocation.
#pragma once

#include "strategy/strategy.h"

// Whether it has a global or a static that is not const. Whether its code does change one cannot be
// told from the text, so every such one counts.
bool globals_vary(const Strategy *strategy, int scale);

// Refuses one whose globals would carry something of one channel over to the next.
bool globals_check_channels(const Strategy *strategy, int scale, Error *error);
