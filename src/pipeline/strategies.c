#include "pipeline/strategies.h"

#include <string.h>

const Strategy down_strategies[] = {
    {"min", "down_min", STRATEGY_CORE, "the nearest pixel of the block"},
    {"max", "down_max", STRATEGY_CORE, "the farthest pixel"},
    {"checkerboard", "down_checkerboard", STRATEGY_CORE, "farthest and nearest by turns"},
    {"most-representative", "down_most_representative", STRATEGY_CORE,
     "the depth most typical of the block"},
    {"point", "down_point", 0, "the top-left pixel"},
    {"cover", "down_cover", REFINES_PICKS, "the pixel that the neighbours' picks serve worst"},
    {0},
};

const Strategy up_strategies[] = {
    {"nearest", "up_nearest", STRATEGY_CORE, "the pixel's own texel"},
    {"linear", "up_linear", STRATEGY_CORE, "bilinear filtering"},
    {"nearest-depth", "up_nearest_depth", STRATEGY_CORE, "the tap closest in depth"},
    {"hybrid", "up_hybrid", STRATEGY_CORE | NEEDS_NORMALS | USES_NORMAL_THRESHOLD | CHOOSES_LINEAR,
     "linear where normals agree, else nearest-depth"},
    {"hybrid-depth", "up_hybrid_depth", USES_DEPTH_THRESHOLD | CHOOSES_LINEAR,
     "linear where depths match, else nearest-depth"},
    {"bilateral", "up_bilateral", 0, "bilinear weights over depth difference"},
    {"depth-switch", "up_depth_switch", USES_DEPTH_THRESHOLD | CHOOSES_LINEAR,
     "linear where depths match, else weights by depth"},
    {"masked-linear", "up_masked_linear", USES_DEPTH_THRESHOLD, "linear over the matching taps"},
    {"joint-bilateral", "up_joint_bilateral", 0, "3x3 Gaussian in space and depth"},
    {"retouch", "up_retouch", USES_DEPTH_THRESHOLD | READS_OFFSETS,
     "linear, fetched away from edges"},
    {"surface", "up_surface", READS_PATCHES,
     "a plane fitted to the samples on the pixel's surface"},
    {0},
};

const Strategy blur_strategies[] = {
    [BLUR_NONE] = {"none", NULL, 0, "the raw samples"},
    [BLUR_EDGE_RADIUS] = {"edge-radius", "blur_edge_radius", 0, "a box that shrinks at edges"},
    [BLUR_SEPARABLE] = {"separable", "blur_depth_aware", 0, "depth-aware, across and then down"},
    [BLUR_STAGGERED] = {"staggered", "blur_depth_aware", 0,
                        "depth-aware, a box and then every Nth"},
    {0},
};

const Strategy *strategy_find(const Strategy *table, const char *name) {
    for (; table->name; table++)
        if (strcmp(table->name, name) == 0)
            return table;
    return NULL;
}
