// The matches of images that `compare` scores.
#pragma once

#include "base/text.h"

// Three lists of one length.
typedef struct {
    Strings names, references, tests;
    bool from_folders;
} Matches;

// `operands` is a reference and its tests: all files, or all folders, matched by relative path.
bool matches_collect(const Strings *operands, Matches *matches, Warnings *warnings, Error *error);
void matches_free(Matches *matches);
