// Decides what `recommend` measures next. It keeps no state but the contest's scores.
#pragma once

#include "judge/goals.h"

typedef struct {
    int count;      // of the candidates that are marked `wanted`; 0 when the search is over
    bool on_tiles;  // or on whole frames
    bool stability; // or quality and cost
    double share;   // about how much of the search's remaining time it takes
} Round;

// The caller measures the wanted candidates, clears their marks, and calls again.
// A `thorough` search scores every chain on whole frames, and needs a contest that has no tiles.
Round search_next(Contest *contest, bool thorough);
