#include "export/plan.h"

#include <stdlib.h>
#include <string.h>

#include "strategy/preamble.h"
#include "strategy/text/outline.h"

const char *export_plan_bound_name(const ExportPlan *plan, const Step *step, const char *texture) {
    return textures_of_layer(&plan->textures, textures_named(&plan->textures, texture), step->layer)
        ->name;
}

const char *export_plan_depth_kind(const ExportPlan *plan) {
    DepthKind kind = plan->params->depth_kind;
    return depth_kind_names[kind == DEPTH_AUTO ? DEPTH_LINEAR : kind];
}

static const Declarations *declared_by(const ExportPlan *plan, const Strategy *strategy) {
    return strategy_declares(strategy, plan->params->variant.scale);
}

static bool add_shader(ExportPlan *plan, ShaderSpec spec, Error *error) {
    Shader *shader = &plan->shaders[plan->shader_count++];
    int runs =
        spec.sight == SEES_NEAR_PICKS ? 4 * declared_by(plan, spec.strategy)->repick_rounds : 1;
    for (int turn = 0; turn < runs; turn++)
        plan->steps[plan->step_count++] = (Step){.shader = shader, .turn = turn};
    return shader_write(plan->params, &plan->textures, &spec, shader, error);
}

static bool is_bound(const ExportPlan *plan, const char *texture) {
    for (int i = 0; i < plan->shader_count; i++)
        for (int j = 0; j < plan->shaders[i].bound_count; j++)
            if (strcmp(plan->shaders[i].bound[j].texture->name, texture) == 0)
                return true;
    return false;
}

// Makes the steps from `first` on the near layer's, and runs them again for the far one.
static void repeat_for_far_layer(ExportPlan *plan, int first) {
    for (int i = first, end = plan->step_count; i < end; i++) {
        plan->steps[i].layer = LAYER_NEAR;
        plan->steps[plan->step_count++] = (Step){plan->steps[i].shader, .layer = LAYER_FAR};
    }
}

static bool add_blend(ExportPlan *plan, Error *error) {
    static const char body[] =
        "    float hr_share = farShare(hr_at);\n"
        "    STORE(result, hr_at, mix(nearResult(hr_at), farResult(hr_at), hr_share));\n";
    return add_shader(plan,
                      (ShaderSpec){"blend", "the blend of both layers", body,
                                   plan->params->variant.down, .sight = SEES_PIXELS,
                                   .blends_layers = true},
                      error);
}

// As a float, whatever type the function returns.
static void write_float_body(char body[MESSAGE_SIZE], const char *function, const char *texture) {
    text_format(body, MESSAGE_SIZE,
                "    float hr_value = float(%s(hr_at));\n    STORE(%s, hr_at, hr_value);\n",
                function, texture);
}

static bool add_pixel_pass(ExportPlan *plan, Error *error) {
    const Strategy *up = plan->params->variant.up;
    char body[MESSAGE_SIZE];
    write_float_body(body, declared_by(plan, up)->pixel_pass.function,
                     plan->textures.pixel_pass->name);
    return add_shader(plan,
                      (ShaderSpec){"prepare_pixels", "what the upsample needs of each pixel", body,
                                   up, .sight = SEES_PIXELS},
                      error);
}

// Adds nothing for a strategy that has none.
static bool add_texel_passes(ExportPlan *plan, const Strategy *strategy, const char *name,
                             const char *purpose, Error *error) {
    const Declarations *declares = declared_by(plan, strategy);
    char body[MESSAGE_SIZE] = "";
    for (int i = 0; i < declares->texel_pass_count; i++)
        text_append(body, sizeof body, "    STORE(%s, hr_at, %s(hr_at));\n",
                    plan->textures.texel_passes[strategy->stage][i]->name,
                    declares->texel_passes[i].function);
    return !body[0] ||
           add_shader(
               plan, (ShaderSpec){name, purpose, body, strategy, .low = true, .sight = SEES_TEXELS},
               error);
}

static bool add_blur(ExportPlan *plan, Error *error) {
    const Variant *variant = &plan->params->variant;
    char body[MESSAGE_SIZE];
    write_float_body(body, "denoise", "lowSignal");
    return !variant_blurs(variant) ||
           (add_texel_passes(plan, variant->blur, "prepare_blur", "the blur's first pass", error) &&
            add_shader(plan,
                       (ShaderSpec){"blur", "the blur", body, variant->blur, .low = true,
                                    .sight = SEES_ALL},
                       error));
}

// With the blur before it, since both run once for each layer.
static bool add_upsample(ExportPlan *plan, Error *error) {
    const Variant *variant = &plan->params->variant;
    char body[MESSAGE_SIZE];
    if (plan->textures.pixel_pass && !add_pixel_pass(plan, error))
        return false;
    int first_of_layer = plan->step_count;
    write_float_body(body, "upsample", "result");
    if (!add_blur(plan, error) ||
        !add_texel_passes(plan, variant->up, "prepare_texels",
                          "what the upsample needs of each texel", error) ||
        !add_shader(plan,
                    (ShaderSpec){"upsample", "the upsample", body, variant->up, .sight = SEES_ALL},
                    error))
        return false;
    if (!strategy_has_layers(variant->down, variant->scale))
        return true;
    repeat_for_far_layer(plan, first_of_layer);
    return add_blend(plan, error);
}

// The names in the shader of one layer's pixel and textures.
typedef struct {
    const char *pixel, *pick, *prefix;
} LayerNames;

typedef enum { WRITES_PICK, WRITES_KEY_TOO, WRITES_NORMAL_TOO } Writes;

static void append_picking(char body[MESSAGE_SIZE], LayerNames names, const char *function,
                           Writes writes) {
    text_append(
        body, MESSAGE_SIZE,
        "%s    ivec2 %s = hr_inBlock(%s(hr_at), hr_at);\n    STORE(%s, hr_at, hr_packPick(%s));\n",
        body[0] ? "\n" : "", names.pixel, function, names.pick, names.pixel);
    if (writes >= WRITES_KEY_TOO)
        text_append(body, MESSAGE_SIZE, "    STORE(%sKey, hr_at, keyAt(%s));\n", names.prefix,
                    names.pixel);
    if (writes >= WRITES_NORMAL_TOO)
        text_append(body, MESSAGE_SIZE, "    STORE(%sNormal, hr_at, vec4(normalAt(%s), 0.0));\n",
                    names.prefix, names.pixel);
}

// `run` gives each layer's pick fresh globals, so an export cannot make both in one invocation.
static bool has_changing_globals(const Strategy *strategy, int scale) {
    ShaderParts parts = preamble_parts((Preamble){strategy, scale, &(ShaderValues){0}});
    Outline outline = outline_of(&parts.code);
    bool found = false;
    for (int i = 0; i < outline.statement_count; i++)
        found |=
            outline.statements[i].kind == STATEMENT_VARIABLE && !outline.statements[i].is_const;
    outline_free(&outline);
    preamble_free(&parts);
    return found;
}

// Low-res depth is always among the guides, for the effect to start from.
static bool add_downsample(ExportPlan *plan, Writes guides, Error *error) {
    static const LayerNames near = {"hr_pixel", "pick", "low"},
                            far = {"hr_farPixel", "farPick", "far"};
    const Strategy *down = plan->params->variant.down;
    const Declarations *declares = declared_by(plan, down);
    char first[MESSAGE_SIZE] = "", second[MESSAGE_SIZE] = "", again[MESSAGE_SIZE] = "";
    append_picking(first, near, "pick", declares->repick[0] ? WRITES_PICK : guides);
    if (declares->far_layer[0])
        append_picking(has_changing_globals(down, plan->params->variant.scale) ? second : first,
                       far, declares->far_layer, guides);
    if (declares->repick[0])
        append_picking(again, near, declares->repick, guides);
    const ShaderSpec specs[] = {
        {"downsample", "the downsample", first, down, .low = true, .sight = SEES_PIXELS},
        {"downsample_far", "the far layer's downsample", second, down, .low = true,
         .sight = SEES_PIXELS},
        {"repick", "one turn, for a quarter of the texels", again, down, .low = true,
         .sight = SEES_NEAR_PICKS}};
    for (int i = 0; i < COUNT_OF(specs); i++)
        if (specs[i].body[0] && !add_shader(plan, specs[i], error))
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

bool export_plan_make(ExportPlan *plan, const ExportParams *params, Error *error) {
    const Variant *variant = &params->variant;
    *plan = (ExportPlan){.params = params};
    textures_list(&plan->textures, variant);
    // What the downsample must write shows only once the upsample has been written.
    if (!add_upsample(plan, error))
        return false;
    int upsample_steps = plan->step_count;
    if (!add_downsample(plan, is_bound(plan, "lowNormal") ? WRITES_NORMAL_TOO : WRITES_KEY_TOO,
                        error))
        return false;
    plan->steps[plan->step_count++] = (Step){0};
    if (strategy_has_layers(variant->down, variant->scale))
        repeat_for_far_layer(plan, plan->step_count - 1);
    rotate_steps(plan, upsample_steps);
    return true;
}

void export_plan_free(ExportPlan *plan) {
    for (int i = 0; i < plan->shader_count; i++)
        free(plan->shaders[i].text);
}
