// Runs one of a strategy's entry points, and watches over a user's.
#pragma once

#include "pipeline/scene_parts.h"

typedef struct {
    const Strategy *strategy;

    int entry;
    const Variant *variant; // for its thresholds and parameters
    const Level *low;
    GpuBuffer *signal; // what lowSignal reads
    GpuBuffer *outputs[OUT_TEXEL_PASSES + MAX_TEXEL_PASSES];
    int turn;          // of a repick
    uint64_t *fetches; // it adds its own to these while scene->counter.on; may be null
} PassRun;

void pass_run(Scene *scene, const PassRun *run);

// Where a stage that starts anew counts its fetches: null unless it is to count them.
static inline uint64_t *pass_counter(const Scene *scene, uint64_t *fetches, int channel) {
    if (!scene->counter.on || channel)
        return NULL;
    *fetches = 0;
    return fetches;
}

// As pass_run, once the strategy's texel passes have run on its level.
void pass_run_after_texel_passes(Scene *scene, PassRun run);

// Whether the strategy reads Level.guides, which its stage must then have made.
bool pass_joins_guides(const Scene *scene, const Strategy *strategy, const Variant *variant);

// Whether a downsample also writes the picked pixels' keys, as its second output.
bool pass_picks_keys(const Scene *scene, const Strategy *strategy, const Variant *variant);

// Gets the pipelines of a strategy's passes under way.
void passes_prepare(Scene *scene, const Strategy *strategy, const Variant *variant);
