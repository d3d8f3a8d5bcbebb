// Matches each reference image with the tests that `compare` scores against it.
#pragma once

#include "base/text.h"

typedef struct {
    char *name, *reference, *test;
    bool left_over; // the test is there, but is not its run's
} Match;

typedef struct {
    Match *items;
    int count;
    bool from_folders;
} Matches;

// `operands` is a reference and its tests: all files, or all folders, matched by relative path.
// Each file that is skipped gets a warning.
bool matches_collect(const Strings *operands, Matches *matches, Strings *warnings, Error *error);
void matches_free(Matches *matches);
