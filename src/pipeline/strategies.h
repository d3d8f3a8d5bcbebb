// The tables of strategies. A new one is a kernel, a row here and a test.
#pragma once

#include <stdbool.h>

enum {
    STRATEGY_CORE = 1 << 0,
    NEEDS_NORMALS = 1 << 1,
    USES_NORMAL_THRESHOLD = 1 << 2,
    USES_DEPTH_THRESHOLD = 1 << 3,
    CHOOSES_LINEAR = 1 << 4, // it has a mask to show
    REFINES_PICKS = 1 << 5,  // its kernel improves the checkerboard's picks in turns
    READS_OFFSETS = 1 << 6,
    READS_PATCHES = 1 << 7,
};

typedef struct {
    const char *name, *kernel;
    unsigned traits;
    const char *summary;
} Strategy;

enum { MAX_STRATEGIES = 32, STRATEGY_NAME_SIZE = 64 };

// Each ends with a null name.
extern const Strategy down_strategies[], up_strategies[], blur_strategies[];

// Indices into blur_strategies.
enum { BLUR_NONE, BLUR_EDGE_RADIUS, BLUR_SEPARABLE, BLUR_STAGGERED, BLUR_COUNT };

const Strategy *strategy_find(const Strategy *table, const char *name);
