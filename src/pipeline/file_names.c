// The names of a variant's files.
#include "pipeline/plan.h"

static const char *down_name(const Variant *variant) {
    return variant->down ? variant->down->name : "engine";
}

static void append_depth_threshold(const Plan *plan, const Variant *variant, char name[NAME_SIZE]) {
    if (plan_depth_steps(plan, variant) > 1)
        text_append(name, NAME_SIZE, "_dt%.12g", variant->depth_threshold);
}

static void append_params(const Plan *plan, const Variant *variant, StrategyStage stage,
                          char name[NAME_SIZE]) {
    const Declarations *declares = variant_declares(variant, stage);
    for (int i = 0; i < declares->param_count; i++) {
        const char *param = declares->params[i].name;
        const Numbers *assigned = plan_assigned(plan, param);
        if (assigned && assigned->count > 1)
            text_append(name, NAME_SIZE, "_%s%.12g", param, variant->params[stage][i]);
    }
}

static void append_swept(const Plan *plan, const Variant *variant, char name[NAME_SIZE]) {
    if (variant->blur && plan->blurs.count > 1)
        text_append(name, NAME_SIZE, "_%s", variant->blur->name);
    if (plan_normal_steps(plan, variant) > 1)
        text_append(name, NAME_SIZE, "_nt%.12g", variant->normal_threshold);
    append_depth_threshold(plan, variant, name);
    for (StrategyStage stage = 0; stage < STAGES; stage++)
        append_params(plan, variant, stage, name);
}

void plan_result_name(const Plan *plan, const Variant *variant, char name[NAME_SIZE]) {
    if (variant->finished) {
        text_format(name, NAME_SIZE, "result_%s", variant->finished);
        return;
    }
    text_format(name, NAME_SIZE, "%s_%s_x%d", down_name(variant), variant->up->name,
                variant->scale);
    append_swept(plan, variant, name);
    if (variant->reshade)
        text_append(name, NAME_SIZE, "_reshade");
}

void plan_low_name(const Plan *plan, const Variant *variant, char name[NAME_SIZE]) {
    Variant low = *variant;
    low.up = NULL;
    low.reshade = false;
    text_format(name, NAME_SIZE, "%s_x%d", down_name(variant), variant->scale);
    append_swept(plan, &low, name);
    text_append(name, NAME_SIZE, "_low");
}

void plan_offsets_name(const Plan *plan, const Variant *variant, char name[NAME_SIZE]) {
    text_format(name, NAME_SIZE, "retouch_offsets");
    append_depth_threshold(plan, variant, name);
}
