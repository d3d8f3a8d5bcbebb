// The lists of strategies. A new built-in one is a file in kernels/strategies, a row here and a
// test.
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "strategy/compile.h"
#include "strategy/source.h"

const char *const language_names[] = {"glsl", "hlsl", "essl", NULL};

const StageInfo stages[STAGES] = {
    [STAGE_DOWN] =
        {"down", "pick", {"ivec2 pick(ivec2 texel)", "int2 pick(int2 texel)"}, false, false},
    [STAGE_UP] = {"up",
                  "upsample",
                  {"float upsample(ivec2 pixel)", "float upsample(int2 pixel)"},
                  true,
                  true},
    [STAGE_BLUR] = {"blur",
                    "denoise",
                    {"float denoise(ivec2 texel)", "float denoise(int2 texel)"},
                    true,
                    false},
};
const StrategyStage stages_in_order[STAGES] = {STAGE_DOWN, STAGE_BLUR, STAGE_UP};

// clang-format off
#define ROW(at, called, does, ...) {.stage = (at), .name = (called), .summary = (does), .traits = __VA_ARGS__}
#define DOWN(...) ROW(STAGE_DOWN, __VA_ARGS__)
#define UP(...) ROW(STAGE_UP, __VA_ARGS__)
#define BLUR(...) ROW(STAGE_BLUR, __VA_ARGS__)

Strategy down_strategies[MAX_STRATEGIES + 1] = {
    DOWN("min", "the nearest pixel of the block", STRATEGY_CORE),
    DOWN("max", "the farthest pixel", STRATEGY_CORE),
    DOWN("checkerboard", "the farthest and the nearest pixel alternately", STRATEGY_CORE),
    DOWN("most-representative", "the depth most typical of the block", STRATEGY_CORE),
    DOWN("point", "the top-left pixel", 0),
    DOWN("cover", "the pixel that its neighbours represent worst", 0),
    DOWN("spread", "alternately a fixed pixel and the worst-represented one", 0),
    DOWN("min-max", "both the nearest and the farthest, at twice the shading", 0),
};

Strategy up_strategies[MAX_STRATEGIES + 1] = {
    UP("nearest", "the pixel's own texel", STRATEGY_CORE),
    UP("linear", "bilinear filtering", STRATEGY_CORE),
    UP("nearest-depth", "the tap closest in depth", STRATEGY_CORE),
    UP("hybrid", "linear where normals agree, else nearest-depth", STRATEGY_CORE | NEEDS_NORMALS),
    UP("hybrid-depth", "linear where depths match, else nearest-depth", 0),
    UP("bilateral", "bilinear weights over depth difference", 0),
    UP("depth-switch", "linear where depths match, else weights by depth", 0),
    UP("masked-linear", "linear over the matching taps", 0),
    UP("joint-bilateral", "3x3 Gaussian in space and depth", 0),
    UP("retouch", "linear, fetched away from edges", SHOWS_OFFSETS),
    UP("surface", "a plane fitted to the samples on the pixel's surface", 0, .reach = 2),
    UP("facet", "a plane fitted to eight samples, at a cost that engines can afford", KEYS_FROM_PICKS, .reach = 1),
};

Strategy blur_strategies[MAX_STRATEGIES + 1] = {
    BLUR("none", "the raw samples", 0),
    BLUR("edge-radius", "a box that shrinks at edges", NEEDS_SSAO),
    BLUR("separable", "depth-aware, horizontal and then vertical", 0),
    BLUR("staggered", "depth-aware, a small box and then 3x3 of those boxes", 0),
    BLUR("surface", "a Gaussian that follows the geometry", 0),
    BLUR("plane", "a plane fitted to 25 samples, narrower across a clear change", 0),
};
// clang-format on

Strategy *const strategy_lists[STAGES] = {down_strategies, up_strategies, blur_strategies};

static void name_kernel(Strategy *strategy) {
    text_format(strategy->kernel_name, sizeof strategy->kernel_name, "%s_%s",
                stages[strategy->stage].name, strategy->name);
    for (char *dash = strategy->kernel_name; (dash = strchr(dash, '-'));)
        *dash = '_';
}

bool strategy_open(Strategy *strategy, Error *error) {
    const char *stage = stages[strategy->stage].name;
    char path[PATH_SIZE];
    if (strategy->files.count || strategy == NO_BLUR)
        return true;
    name_kernel(strategy);
    text_format(path, sizeof path, "strategies/%s/%s.glsl", stage,
                strategy->kernel_name + strlen(stage) + 1);
    return source_read(strategy, path, error);
}

const Strategy *strategy_find(const Strategy *list, const char *name) {
    for (; list->name; list++)
        if (strcmp(list->name, name) == 0)
            return list;
    return NULL;
}

bool strategy_is_file(const char *word) {
    return text_ends_with(word, ".glsl") || text_ends_with(word, ".hlsl");
}

static bool check_name(const Strategy *clash, const char *name, const char *path, Error *error) {
    char printable[NAME_SIZE];
    text_format(printable, sizeof printable, "%s", name);
    text_make_printable(printable, '?');
    if (clash->name || strcmp(name, "all") == 0 || strcmp(name, "core") == 0 ||
        strcmp(name, "engine") == 0)
        return FAIL(
            error, STATUS_USAGE,
            "%s: a strategy is named after its file, and '%s' clashes with %s; rename the file",
            path, name, clash->loaded ? clash->files.items[0] : "a built-in name");
    return (name[0] != '.' && strlen(name) < STRATEGY_NAME_SIZE && strcmp(name, printable) == 0) ||
           FAIL(error, STATUS_USAGE,
                "%s: a strategy is named after its file, which must be printable, under %d bytes "
                "long, and not start with a dot; rename it",
                path, STRATEGY_NAME_SIZE);
}

static void unload(Strategy *strategy) {
    compile_free_kernels(strategy);
    source_free(strategy);
    free((void *)strategy->name);
    *strategy = (Strategy){0};
}

const Strategy *strategy_load(Strategy *list, const char *path, Error *error) {
    char name[NAME_SIZE];
    Strategy *strategy = list;
    path_stem(name, path);
    // Names become file names, and some file systems ignore case.
    while (strategy->name && strcasecmp(strategy->name, name) != 0)
        strategy++;
    if (strategy->loaded && path_same(strategy->files.items[0], path))
        return strategy;
    if (!check_name(strategy, name, path, error) ||
        !(strategy - list < MAX_STRATEGIES ||
          FAIL(error, STATUS_USAGE, "%s: is one shader too many for a run; split them", path)))
        return NULL;
    *strategy =
        (Strategy){.name = strdup(name),
                   .summary = "",
                   .stage = list->stage,
                   .language = text_ends_with(path, ".hlsl") ? LANGUAGE_HLSL : LANGUAGE_GLSL,
                   .loaded = true};
    if ((strategy->name || FAIL_MEMORY(error)) && source_read(strategy, path, error))
        return strategy;
    unload(strategy);
    return NULL;
}

void strategies_unload(void) {
    for (StrategyStage stage = 0; stage < STAGES; stage++)
        for (Strategy *strategy = strategy_lists[stage]; strategy->name; strategy++)
            if (strategy->loaded)
                unload(strategy);
}
