// A folder that holds the dumps of several frames, told apart by a number in their names.
#pragma once

#include "base/text.h"

// Each frame's digits, in numerical order; none unless the folder is such a sequence.
bool numbered_frames(const char *folder, Strings *numbers, Error *error);

// Whether the name has exactly this run of digits.
bool numbered_as(const char *name, const char *digits);
