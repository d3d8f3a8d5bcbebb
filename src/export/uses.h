// What a strategy's code does, as far as the layout of an export depends on it.
#pragma once

#include "strategy/strategy.h"

// Of a blur or an upsample, with those of its passes that it reads.
typedef struct {
    bool low_normal, low_slope, pixel_pass;
    struct {
        bool is_read;
        bool only_x; // nothing reads its other three values
        bool reads_signal;
        // It has no loop, and would give the same if it were called in the place of its reader.
        bool can_fold;
    } texel_passes[MAX_TEXEL_PASSES];
} Uses;

Uses uses_of(const Strategy *strategy, int scale);
