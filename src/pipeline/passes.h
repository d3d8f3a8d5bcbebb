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
    int turn; // of a repick
} PassRun;

// While scene->counter.on, it adds the pass's fetches to scene->counter.fetches.
void pass_run(Scene *scene, const PassRun *run);

// The same, once the strategy's texel passes have run on its level.
void pass_run_after_texel_passes(Scene *scene, PassRun run);

// Gets the pipeline of a strategy's main entry under way.
void pass_prepare(Scene *scene, const Strategy *strategy, const Variant *variant);
