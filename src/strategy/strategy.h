// A strategy is a short shader against the interface of docs/shaders.md. The built-in ones and the
// user's own have the same descriptor, and stand in the same lists.
#pragma once

#include "base/path.h"
#include "base/scales.h"
#include "gpu/kernel.h"
#include "strategy/text/lines.h"

enum { MAX_STRATEGIES = 40, STRATEGY_NAME_SIZE = 64, IDENTIFIER_SIZE = 32 };

// Traits.
enum {
    STRATEGY_CORE = 1 << 0,
    NEEDS_NORMALS = 1 << 1, // it is left out without them
    SHOWS_OFFSETS = 1 << 2, // its pixel pass holds offsets, as retouch's does, to show in an image
    NEEDS_SSAO = 1 << 3,    // for its edge channel
    // Its lowKey is the frame's own key at the pick. An engine's low-res depth may be too coarse
    // to agree with slopes that come from the frame.
    KEYS_FROM_PICKS = 1 << 9,

    // These are found in the source, at any scale.
    USES_NORMAL_THRESHOLD = 1 << 4,
    USES_DEPTH_THRESHOLD = 1 << 5,
    READS_NORMALS = 1 << 6,
    READS_IDS = 1 << 7,
    USES_BLUR_RADIUS = 1 << 8,
};

typedef enum { STAGE_DOWN, STAGE_UP, STAGE_BLUR, STAGES } StrategyStage;
// A source is in one of the first two.
typedef enum { LANGUAGE_GLSL, LANGUAGE_HLSL, LANGUAGE_ESSL } Language;
extern const char *const language_names[]; // ends with null

typedef struct {
    const char *name;     // in options, reports and the paths of its sources
    const char *entry;    // the function that a source must define
    const char *forms[2]; // that function's heading, by Language
    bool reads_texels;    // lowKey, lowSignal and their like are there for it
    bool writes_pixels;   // its entry point runs once a pixel, and not once a texel
} StageInfo;

extern const StageInfo stages[STAGES];
extern const StrategyStage stages_in_order[STAGES]; // as they run

typedef struct {
    char name[IDENTIFIER_SIZE];
    double value;
} Param;

// `function` is run over the whole level beforehand, and `reader` fetches what it gave.
typedef struct {
    char reader[IDENTIFIER_SIZE], function[IDENTIFIER_SIZE];
} Pass;

// What a source declares. A name is empty where it declares no such thing.
typedef struct {
    Param params[MAX_PARAMS];
    Pass texel_passes[MAX_TEXEL_PASSES], pixel_pass;
    char mask[IDENTIFIER_SIZE], repick[IDENTIFIER_SIZE], far_layer[IDENTIFIER_SIZE];
    int param_count, texel_pass_count, repick_rounds;
} Declarations;

// A source as the preprocessor leaves it at one scale.
typedef struct {
    Lines lines;     // with its includes in place
    char *expansion; // what the preprocessor printed; null if there was nothing for it to do
    Declarations declares;
    char *fault; // why it cannot serve at this scale, or null
} ScaledSource;

typedef struct CompiledKernel CompiledKernel;

typedef struct {
    const char *name, *summary;
    StrategyStage stage;
    unsigned traits;
    int reach; // how many texels from its own it reads its texel passes; 0 if that is not known

    // The rest is there once it is open.
    Language language;
    char kernel_name[2 * STRATEGY_NAME_SIZE]; // such as "up_nearest_depth"
    Strings files;                            // the first is the strategy's own
    ScaledSource sources[SCALES];

    // Of a user's file only.
    bool loaded;
    uint32_t checksum;
    CompiledKernel *kernels; // a list
} Strategy;

// Each ends with a null name.
extern Strategy down_strategies[MAX_STRATEGIES + 1], up_strategies[MAX_STRATEGIES + 1],
    blur_strategies[MAX_STRATEGIES + 1];
extern Strategy *const strategy_lists[STAGES];

// The blur `none`, which has no source, and runs no pass.
#define NO_BLUR (&blur_strategies[0])

// Reads a built-in strategy's source, once, and before any other thread starts.
bool strategy_open(Strategy *strategy, Error *error);

// For a scale that is not known yet, given as 0, it is the first that the source can serve at.
static inline const ScaledSource *strategy_source(const Strategy *strategy, int scale) {
    int index = scale_index(scale);
    for (int i = 0; index < 0; i++)
        index = !strategy->sources[i].fault || i + 1 == SCALES ? i : -1;
    return &strategy->sources[index];
}

static inline const Declarations *strategy_declares(const Strategy *strategy, int scale) {
    return &strategy_source(strategy, scale)->declares;
}

// Whether a downsample keeps a second, far layer.
static inline bool strategy_has_layers(const Strategy *strategy, int scale) {
    return strategy_declares(strategy, scale)->far_layer[0];
}

// Whether an upsample has a mask to show.
static inline bool strategy_has_mask(const Strategy *strategy, int scale) {
    return strategy_declares(strategy, scale)->mask[0];
}

// Null if there is none.
const Strategy *strategy_find(const Strategy *list, const char *name);

// Whether a word on the command line is a file's path, and not a name.
bool strategy_is_file(const char *word);
// Adds a user's file to a list, once. It is not yet compiled.
const Strategy *strategy_load(Strategy *list, const char *path, Error *error);
void strategies_unload(void);
