// What a run tries on each frame.
#pragma once

#include <stdint.h>

#include "capture/files/sources.h"
#include "strategy/strategy.h"

enum { MAX_NUMBERS = 16, MAX_EXPORTS = 16 };

typedef struct {
    int count;
    const Strategy *items[MAX_STRATEGIES];
    bool named[MAX_STRATEGIES]; // by the user, and not through `core` or `all`
} Selection;

typedef struct {
    int count;
    double values[MAX_NUMBERS];
} Numbers;

// The values that --set gives to parameters.
typedef struct {
    int count;
    struct {
        char name[IDENTIFIER_SIZE];
        Numbers values;
    } items[STAGES * MAX_PARAMS];
} Assignments;

// An engine's own full-resolution images.
typedef struct {
    int count;
    char names[MAX_FINISHED][STRATEGY_NAME_SIZE];
    const char *paths[MAX_FINISHED];
} FinishedImages;

// Export folders, whose shaders are run as they are.
typedef struct {
    int count;
    struct {
        const char *path;
        char name[STRATEGY_NAME_SIZE];
        uint32_t checksum; // of its files, once the job has read them
    } items[MAX_EXPORTS];
} Exports;

typedef struct {
    int samples, reference_samples, seed;
    int slices; // among which `samples` are shared; 0 for as few as they allow
    double edge_threshold;
} SsaoParams;

// How much of the low-res level an engine supplies.
typedef enum {
    ENGINE_NOTHING,
    ENGINE_SIGNAL, // the plan's downsamples make its guides
    ENGINE_BUFFERS,
} EngineShare;

typedef struct {
    Selection downs, ups;
    Selection blurs; // empty where no result is to name one, not even `none`
    int blur_radius;
    Numbers blur_radii; // if there are any, each is tried in its place
    Numbers scales, normal_thresholds, depth_thresholds;
    Assignments assignments;
    FinishedImages finished;
    Exports exports;
    EngineShare engine;
    bool reshade;
    bool computes_ao; // by SSAO, in place of picking the capture's
    SsaoParams ssao;
} Plan;

// One result.
typedef struct {
    const Strategy *down, *up; // `down` is null with an engine's guides
    const Strategy *blur;      // null where the plan has none
    int scale, blur_radius;
    bool computes_ao;
    double normal_threshold, depth_threshold;
    double params[STAGES][MAX_PARAMS]; // in the order of each strategy's declarations
    bool reshade;
    bool from_engine;     // the low-res signal is the engine's
    const char *finished; // the name of a finished image or an export, which has none of the above
} Variant;

// Null for a stage that it has not.
static inline const Strategy *variant_strategy(const Variant *variant, StrategyStage stage) {
    return stage == STAGE_DOWN ? variant->down : stage == STAGE_UP ? variant->up : variant->blur;
}

// Whether a blur runs.
static inline bool variant_blurs(const Variant *variant) {
    return variant->blur && variant->blur != NO_BLUR;
}

// Whether its blur reads the radius.
static inline bool variant_has_radius(const Variant *variant) {
    return variant->blur && (variant->blur->traits & USES_BLUR_RADIUS);
}

// Nothing, for a stage that it has not.
const Declarations *variant_declares(const Variant *variant, StrategyStage stage);

// Those of all its strategies together.
unsigned variant_traits(const Variant *variant);

// What a frame allows.
typedef struct {
    bool has_normals;
    int engine_scale;
} FrameFacts;

// In an order that repeats the least work, with the exports and then the finished images last. The
// caller frees the array; null if memory ran out.
Variant *plan_variants(const Plan *plan, FrameFacts facts, int *count);

// With the first value of every setting.
Variant plan_first_variant(const Plan *plan);
// Parameters go with the scale, since a source may declare others at each.
void plan_set_scale(const Plan *plan, int scale, Variant *variant);

// Refuses assignments that fit no strategy, and sweeps that are too large.
bool plan_check(const Plan *plan, Error *error);

// Whether they have the same strategy at a stage, with the same values of all that it reads.
bool variants_agree_at(const Variant *a, const Variant *b, StrategyStage stage);
// Whether they have the same picks and raw signal; and whether the same blur of that too.
bool variants_share_picks(const Variant *a, const Variant *b);
bool variants_share_low(const Variant *a, const Variant *b);

// Whether the variant's low-res level is made here, and so can be made again when shifted.
static inline bool variant_is_simulated(const Variant *variant) {
    return !variant->from_engine && !variant->finished;
}

// The downsamples, the upsamples and then the blurs; null past the last.
const Strategy *plan_strategy(const Plan *plan, int index);

// Whether any of the plan's strategies has one of these traits.
bool plan_has(const Plan *plan, unsigned traits);

// A strategy that the user named and that needs normals, or null.
const char *plan_needs_normals(const Plan *plan);

// File names without an extension. They carry a setting only where the plan sweeps it.
void plan_result_name(const Plan *plan, const Variant *variant, char name[NAME_SIZE]);
void plan_low_name(const Plan *plan, const Variant *variant, char name[NAME_SIZE]);
void plan_offsets_name(const Plan *plan, const Variant *variant, char name[NAME_SIZE]);

// How many values each threshold or parameter takes for this variant.
int plan_normal_steps(const Plan *plan, const Variant *variant);
int plan_depth_steps(const Plan *plan, const Variant *variant);
const Numbers *plan_assigned(const Plan *plan, const char *param); // null if it keeps its default
