#include "export/plan.h"

#include <stdlib.h>
#include <string.h>

#include "export/bodies.h"
#include "export/globals.h"

// WebGL 2 and Vulkan guarantee no more than this.
enum { MAX_RENDER_TARGETS = 4 };

const Texture *export_plan_bound(const ExportPlan *plan, const Step *step, const Texture *texture) {
    return textures_of_layer(&plan->textures, texture, step->layer);
}

bool export_plan_uses(const ExportPlan *plan, const Texture *texture) {
    for (const Step *step = plan->steps; step < plan->steps + plan->step_count; step++) {
        if (!step->shader && texture == export_plan_bound(plan, step, plan->textures.effect))
            return true;
        for (int i = 0; step->shader && i < step->shader->bound_count; i++) {
            const Texture *bound = step->shader->bound[i].texture;
            if (bound && texture == export_plan_bound(plan, step, bound))
                return true;
        }
    }
    return false;
}

void export_plan_file(const ExportPlan *plan, const Shader *shader, char name[NAME_SIZE]) {
    text_format(name, NAME_SIZE, "%s.%s", shader->name,
                language_names[plan->params->form.language]);
}

static const Declarations *declared_by(const ExportPlan *plan, const Strategy *strategy) {
    return strategy_declares(strategy, plan->params->variant.scale);
}

// Adds nothing for an empty body.
static bool add_shader(ExportPlan *plan, ShaderSpec spec, Error *error) {
    if (!spec.body->written_count)
        return true;
    if (plan->params->form.stage == SHADER_FRAGMENT &&
        spec.body->written_count > MAX_RENDER_TARGETS)
        return FAIL(
            error, STATUS_USAGE,
            "%s would write %d render targets, and only %d are sure to exist; use --packed, "
            "--stage compute or a smaller --channel-count",
            spec.strategy->name, spec.body->written_count, MAX_RENDER_TARGETS);
    Shader *shader = &plan->shaders[plan->shader_count++];
    int runs =
        spec.sight == SEES_NEAR_PICKS ? 4 * declared_by(plan, spec.strategy)->repick_rounds : 1;
    for (int turn = 0; turn < runs; turn++)
        plan->steps[plan->step_count++] = (Step){.shader = shader, .turn = turn};
    if (!plan->only_outlines)
        return shader_write(plan->params, &plan->textures, &spec, shader, error);
    shader_outline(plan->params, &plan->textures, &spec, shader);
    return true;
}

// Makes the steps from `first` on the near layer's, and runs them again for the far one.
static void repeat_for_far_layer(ExportPlan *plan, int first) {
    for (int i = first, end = plan->step_count; i < end; i++) {
        plan->steps[i].layer = LAYER_NEAR;
        plan->steps[plan->step_count++] = (Step){plan->steps[i].shader, .layer = LAYER_FAR};
    }
}

static bool add_blend(ExportPlan *plan, Error *error) {
    Body body = {0};
    body_add_blend(&body, &plan->textures);
    return add_shader(plan,
                      (ShaderSpec){"blend", "the blend of both layers", &body,
                                   plan->params->variant.down, .sight = SEES_PIXELS,
                                   .code = CODE_OF_BLEND},
                      error);
}

static bool add_pixel_pass(ExportPlan *plan, Error *error) {
    const Strategy *up = plan->params->variant.up;
    char call[NAME_SIZE];
    Body body = {0};
    text_format(call, sizeof call, "%s(hr_at)", declared_by(plan, up)->pixel_pass.function);
    if (plan->textures.pixel_pass)
        body_add_signal(&body, call, plan->textures.pixel_pass, "hr_value");
    return add_shader(plan,
                      (ShaderSpec){"prepare_pixels", "what the upsample needs of each pixel", &body,
                                   up, .sight = SEES_PIXELS},
                      error);
}

static bool add_texel_passes(ExportPlan *plan, const Strategy *strategy, const char *name,
                             const char *purpose, Error *error) {
    const Declarations *declares = declared_by(plan, strategy);
    const TexelPass *passes = plan->textures.texel_passes[strategy->stage];
    Body body = {0};
    for (int i = 0; i < declares->texel_pass_count; i++)
        if (passes[i].fate == PASS_STORED)
            body_add_texel_pass(&body, &passes[i], declares->texel_passes[i].function, i);
    return add_shader(
        plan, (ShaderSpec){name, purpose, &body, strategy, .low = true, .sight = SEES_TEXELS},
        error);
}

static bool add_blur(ExportPlan *plan, Error *error) {
    const Variant *variant = &plan->params->variant;
    Body body = {0};
    body_add_signal(&body, "denoise(hr_at)", plan->textures.signals[STAGE_UP], "hr_value");
    return !variant_blurs(variant) ||
           (add_texel_passes(plan, variant->blur, "prepare_blur", "the blur's first pass", error) &&
            add_shader(plan,
                       (ShaderSpec){"blur", "the blur", &body, variant->blur, .low = true,
                                    .sight = SEES_ALL},
                       error));
}

// Adds the blur too, since with two layers both are run again for the far one.
static bool add_upsample(ExportPlan *plan, Error *error) {
    const Variant *variant = &plan->params->variant;
    Body body = {0};
    if (!add_pixel_pass(plan, error))
        return false;
    int first_of_layer = plan->step_count;
    body_add_signal(&body, "upsample(hr_at)", textures_named(&plan->textures, "result"),
                    "hr_value");
    if (!add_blur(plan, error) ||
        !add_texel_passes(plan, variant->up, "prepare_texels",
                          "what the upsample needs of each texel", error) ||
        !add_shader(plan,
                    (ShaderSpec){"upsample", "the upsample", &body, variant->up, .sight = SEES_ALL},
                    error))
        return false;
    if (!strategy_has_layers(variant->down, variant->scale))
        return true;
    repeat_for_far_layer(plan, first_of_layer);
    return add_blend(plan, error);
}

// Low-res depth is always among the guides, for the effect to start from.
static Writes guides_needed(const ExportPlan *plan) {
    if (plan->params->form.packed)
        return WRITES_GUIDE;
    return export_plan_uses(plan, textures_named(&plan->textures, "lowNormal")) ? WRITES_NORMAL_TOO
                                                                                : WRITES_KEY_TOO;
}

// `run` gives each layer's pick fresh globals, so one invocation cannot make both if there are any.
static bool picks_layers_apart(const ExportPlan *plan, Writes guides) {
    const ExportParams *params = plan->params;
    return globals_vary(params->variant.down, params->variant.scale) ||
           (params->form.stage == SHADER_FRAGMENT && guides == WRITES_NORMAL_TOO);
}

// A repick changes its texture in place, which few formats allow. So a guide is packed after it.
static bool add_downsample(ExportPlan *plan, Error *error) {
    const Strategy *down = plan->params->variant.down;
    const Declarations *declares = declared_by(plan, down);
    const Textures *textures = &plan->textures;
    Writes guides = guides_needed(plan);
    bool repicks = declares->repick[0], packs_last = repicks && guides == WRITES_GUIDE;
    Body first = {0}, second = {0}, again = {0}, last = {0};
    body_add_picking(&first, textures, LAYER_ONLY, "pick", repicks ? WRITES_PICK : guides);
    if (declares->far_layer[0])
        body_add_picking(picks_layers_apart(plan, guides) ? &second : &first, textures, LAYER_FAR,
                         declares->far_layer, guides);
    if (repicks)
        body_add_picking(&again, textures, LAYER_ONLY, declares->repick,
                         packs_last ? WRITES_PICK : guides);
    if (packs_last)
        body_add_picking(&last, textures, LAYER_ONLY, "lowPick", guides);
    const ShaderSpec specs[] = {
        {"downsample", "the downsample", &first, down, .low = true, .sight = SEES_PIXELS},
        {"downsample_far", "the far layer's downsample", &second, down, .low = true,
         .sight = SEES_PIXELS},
        {"repick", "one step, for a quarter of the texels", &again, down, .low = true,
         .sight = SEES_NEAR_PICKS},
        {"pack_guide", "the guide, from the final picks", &last, down, .low = true,
         .sight = SEES_PICKS, .code = CODE_OF_GUIDE}};
    for (int i = 0; i < COUNT_OF(specs); i++)
        if (!add_shader(plan, specs[i], error))
            return false;
    return true;
}

// Moves the steps before `first` to the end.
static void rotate_steps(ExportPlan *plan, int first) {
    Step early[MAX_STEPS];
    size_t rest = (size_t)(plan->step_count - first);
    memcpy(early, plan->steps, (size_t)first * sizeof *early);
    memmove(plan->steps, plan->steps + first, rest * sizeof *early);
    memcpy(plan->steps + rest, early, (size_t)first * sizeof *early);
}

static bool add_steps(ExportPlan *plan, Error *error) {
    const Variant *variant = &plan->params->variant;
    textures_list(&plan->textures, plan->params);
    // What the downsample must write shows only once the upsample has been written.
    if (!add_upsample(plan, error))
        return false;
    int upsample_steps = plan->step_count;
    if (!add_downsample(plan, error))
        return false;
    plan->steps[plan->step_count++] = (Step){0};
    if (strategy_has_layers(variant->down, variant->scale))
        repeat_for_far_layer(plan, plan->step_count - 1);
    rotate_steps(plan, upsample_steps);
    return true;
}

bool export_plan_make(ExportPlan *plan, const ExportParams *params, Error *error) {
    *plan = (ExportPlan){.params = params};
    return add_steps(plan, error);
}

void export_plan_outline(ExportPlan *plan, const ExportParams *params) {
    *plan = (ExportPlan){.params = params, .only_outlines = true};
    add_steps(plan, &(Error){0});
}

void export_plan_free(ExportPlan *plan) {
    for (int i = 0; i < plan->shader_count; i++)
        free(plan->shaders[i].text);
}
