// The pairs of images that `compare` scores.
#pragma once

#include "base/text.h"

// Three lists of one length.
typedef struct {
    Strings names, references, tests;
    bool from_folders;
} Pairs;

// `operands` is a reference and its tests: all files, or all folders, matched by relative path.
bool pairs_collect(const Strings *operands, Pairs *pairs, Warnings *warnings, Error *error);
void pairs_free(Pairs *pairs);
