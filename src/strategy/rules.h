// Refuses what a user's source could do that an export would not do alike.
#pragma once

#include "strategy/strategy.h"

// On the lines as they are written, before the preprocessor sees them.
bool rules_check_written(const Strategy *strategy, const Lines *lines, Error *error);

// `code` is all the live code, and `used` the part that the entry points lead to.
bool rules_check_code(const Strategy *strategy, const Lines *code, const Lines *used, Error *error);
