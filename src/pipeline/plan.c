#include "pipeline/plan.h"

#include <stdlib.h>

// A sweep multiplies only the results that its threshold can change.
static int normal_steps(const Plan *plan, const Variant *variant) {
    return variant->up->traits & USES_NORMAL_THRESHOLD ? plan->normal_thresholds.count : 1;
}

static int depth_steps(const Plan *plan, const Variant *variant) {
    bool used = (variant->up->traits & USES_DEPTH_THRESHOLD) || variant->reshade;
    return used ? plan->depth_thresholds.count : 1;
}

// Adds every upsample of one set of low-res buffers; with null `out`, only counts them.
static int add_upsamples(const Plan *plan, bool has_normals, Variant variant, Variant *out,
                         int count) {
    for (int i = 0; i < plan->ups.count * (plan->reshade ? 2 : 1); i++) {
        variant.up = plan->ups.items[i % plan->ups.count];
        variant.reshade = i >= plan->ups.count;
        if ((variant.up->traits & NEEDS_NORMALS) && !has_normals)
            continue;
        int normals = normal_steps(plan, &variant), steps = normals * depth_steps(plan, &variant);
        for (int step = 0; step < steps; step++, count++) {
            variant.normal_threshold = plan->normal_thresholds.values[step % normals];
            variant.depth_threshold = plan->depth_thresholds.values[step / normals];
            if (out)
                out[count] = variant;
        }
    }
    return count;
}

static int add_variants(const Plan *plan, bool has_normals, Variant *out) {
    int count = 0;
    for (int scale = 0; scale < plan->scales.count; scale++)
        for (int down = 0; down < plan->downs.count; down++)
            for (int blur = 0; blur < (plan->computes_ao ? plan->blurs.count : 1); blur++) {
                Variant low = {.down = plan->downs.items[down],
                               .blur = plan->computes_ao ? plan->blurs.items[blur] : NULL,
                               .scale = (int)plan->scales.values[scale]};
                count = add_upsamples(plan, has_normals, low, out, count);
            }
    return count;
}

Variant *plan_variants(const Plan *plan, bool has_normals, int *count) {
    Variant *variants = calloc((size_t)add_variants(plan, has_normals, NULL) + 1, sizeof *variants);
    *count = variants ? add_variants(plan, has_normals, variants) : 0;
    return variants;
}

bool variants_share_low(const Variant *a, const Variant *b) {
    return a->down == b->down && a->scale == b->scale && a->blur == b->blur;
}

bool plan_has_up(const Plan *plan, unsigned traits) {
    for (int i = 0; i < plan->ups.count; i++)
        if (plan->ups.items[i]->traits & traits)
            return true;
    return false;
}

const char *plan_needs_normals(const Plan *plan) {
    for (int i = 0; i < plan->ups.count; i++)
        if (plan->ups.named[i] && (plan->ups.items[i]->traits & NEEDS_NORMALS))
            return plan->ups.items[i]->name;
    return NULL;
}

static void append_blur(const Plan *plan, const Variant *variant, char name[NAME_SIZE]) {
    if (variant->blur && plan->blurs.count > 1)
        text_append(name, NAME_SIZE, "_%s", variant->blur->name);
}

static void append_depth_threshold(const Plan *plan, const Variant *variant, char name[NAME_SIZE]) {
    if (depth_steps(plan, variant) > 1)
        text_append(name, NAME_SIZE, "_dt%.12g", variant->depth_threshold);
}

void plan_result_name(const Plan *plan, const Variant *variant, char name[NAME_SIZE]) {
    text_format(name, NAME_SIZE, "%s_%s_x%d", variant->down->name, variant->up->name,
                variant->scale);
    append_blur(plan, variant, name);
    if (normal_steps(plan, variant) > 1)
        text_append(name, NAME_SIZE, "_nt%.12g", variant->normal_threshold);
    append_depth_threshold(plan, variant, name);
    if (variant->reshade)
        text_append(name, NAME_SIZE, "_reshade");
}

void plan_low_name(const Plan *plan, const Variant *variant, char name[NAME_SIZE]) {
    text_format(name, NAME_SIZE, "%s_x%d", variant->down->name, variant->scale);
    append_blur(plan, variant, name);
    text_append(name, NAME_SIZE, "_low");
}

void plan_offsets_name(const Plan *plan, const Variant *variant, char name[NAME_SIZE]) {
    text_format(name, NAME_SIZE, "retouch_offsets");
    append_depth_threshold(plan, variant, name);
}
