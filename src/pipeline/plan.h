// What a run tries on each frame.
#pragma once

#include <stdint.h>

#include "base/path.h"
#include "pipeline/strategies.h"

enum { MAX_NUMBERS = 16 };

typedef struct {
    int count;
    const Strategy *items[MAX_STRATEGIES];
    bool named[MAX_STRATEGIES]; // by the user, and not through `core` or `all`
} Selection;

typedef struct {
    int count;
    double values[MAX_NUMBERS];
} Numbers;

typedef struct {
    int samples, reference_samples, seed, blur_radius;
    double edge_threshold;
} SsaoParams;

typedef struct {
    Selection downs, ups, blurs;
    Numbers scales, normal_thresholds, depth_thresholds;
    bool reshade;
    bool computes_ao; // by SSAO, in place of picking the capture's
    SsaoParams ssao;
} Plan;

// One result.
typedef struct {
    const Strategy *down, *up;
    const Strategy *blur; // null for picked AO
    int scale;
    double normal_threshold, depth_threshold;
    bool reshade;
} Variant;

// In an order that repeats the least work. The caller frees the array; null if memory ran out.
Variant *plan_variants(const Plan *plan, bool has_normals, int *count);

bool variants_share_low(const Variant *a, const Variant *b);

// Whether any of the plan's upsamples has one of these traits.
bool plan_has_up(const Plan *plan, unsigned traits);

// A strategy that the user named and that needs normals, or null.
const char *plan_needs_normals(const Plan *plan);

// File names without an extension. They carry a setting only where the plan sweeps it.
void plan_result_name(const Plan *plan, const Variant *variant, char name[NAME_SIZE]);
void plan_low_name(const Plan *plan, const Variant *variant, char name[NAME_SIZE]);
void plan_offsets_name(const Plan *plan, const Variant *variant, char name[NAME_SIZE]);
