// What options mean together: which need or exclude each other, and which have no effect.
#pragma once

#include "options.h"

// Also turns on the scores that ranking, gates and images need.
bool combinations_check(Arguments *arguments, Error *error);

// Adds to the arguments' warnings.
void combinations_warn_of_idle(Arguments *arguments);
