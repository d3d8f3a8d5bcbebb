// glslc can compile ESSL only as 3.10. These refuse what it would pass, and 3.00 lacks.
#pragma once

#include "strategy/strategy.h"

// The functions that are new in 3.10, and arrays of arrays.
bool essl_300_check_words(const Lines *lines, const Strategy *strategy, Error *error);

// To put before a text that compiles. It then fails just where it takes mix of what is not a
// float, since ESSL converts nothing by itself. Null if there is nothing to find.
const char *essl_300_mix_probe(const Lines *lines, const Strategy *strategy);

// Turns the compiler's error on such a text into the true one, and returns false.
bool essl_300_fail_mix(Error *error);
