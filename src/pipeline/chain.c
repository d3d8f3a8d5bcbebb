#include "pipeline/chain.h"

#include "pipeline/downsample.h"
#include "pipeline/passes.h"
#include "pipeline/scene_parts.h"

void chain_prepare(Scene *scene, const Variant *variant) {
    for (int i = 0; i < STAGES; i++) {
        const Strategy *strategy = variant_strategy(variant, stages_in_order[i]);
        if (strategy && strategy != NO_BLUR)
            passes_prepare(scene, strategy, variant);
    }
}

void chain_prepare_plan(Scene *scene, const Plan *plan) {
    Variant first = plan_first_variant(plan), variant = first;
    if (first.down)
        downsample_prepare(scene, &first);
    for (int i = 0; i < plan->ups.count; i++) {
        variant.up = plan->ups.items[i];
        plan_set_scale(plan, variant.scale, &variant);
        passes_prepare(scene, variant.up, &variant);
    }
    for (int i = 1; i < plan->downs.count; i++) {
        variant.down = plan->downs.items[i];
        plan_set_scale(plan, variant.scale, &variant);
        passes_prepare(scene, variant.down, &variant);
    }
}

bool chain_compile_next(Scene *scene) {
    return gpu_compile_next(scene->gpu);
}
