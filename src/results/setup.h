// What tells one result of a frame from another. Unlike a Variant it holds names alone, so that it
// can come from a stored report.
#pragma once

#include "pipeline/plan.h"

typedef struct {
    char down[STRATEGY_NAME_SIZE], up[STRATEGY_NAME_SIZE];
    char blur[STRATEGY_NAME_SIZE]; // empty where the run chose none
    int scale;                     // 0 for a finished image, which has only its name, in `up`
    double normal_threshold, depth_threshold;
    bool reshade, from_engine;
    bool has_blur_radius; // only where results may differ in it; a run has one for all
    int blur_radius;
    int param_count;
    Param params[STAGES * MAX_PARAMS];
} Setup;

// The settings that have several values in a run.
typedef struct {
    bool normal_threshold, depth_threshold;
} Sweeps;

Setup setup_of(const Variant *variant);

// With no blur, `none`.
const char *setup_blur(const Setup *setup);

// As strcmp does.
int setup_compare(const Setup *a, const Setup *b);

// Such as "min + hybrid x2"; unique among a frame's results.
void setup_label(const Setup *setup, Sweeps sweeps, char label[NAME_SIZE]);
