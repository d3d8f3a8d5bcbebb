// passes.json, which tells an engine how to run the exported shaders.

#include "export/documents.h"
#include "io/json.h"

static void add_pair(Json *parent, const char *key, int x, int y) {
    json_add(parent, key, cJSON_CreateIntArray((int[]){x, y}, 2));
}

static void add_binding(Json *bindings, const ExportPlan *plan, const Step *step, int number) {
    static const int turns[][2] = {{0, 0}, {1, 1}, {1, 0}, {0, 1}};
    const Bound *bound = &step->shader->bound[number];
    Json *out = json_add_object(bindings, NULL);
    json_add_number(out, "binding", number);
    json_add_text(out, "name", bound->name);
    json_add_text(out, "access", access_names[bound->access]);
    if (bound->texture)
        json_add_text(out, "texture", export_plan_bound(plan, step, bound->texture)->name);
    if (bound->access == ACCESS_READ || bound->access == ACCESS_SAMPLER)
        json_add_text(out, "filter", bound->linear ? "linear" : "nearest");
    if (bound->unread)
        json_add_bool(out, "unread", true);
    if (bound->constants == CONSTANTS_TURN)
        add_pair(out, "ints", turns[step->turn % 4][0], turns[step->turn % 4][1]);
    if (bound->constants == CONSTANTS_VIEWPORT)
        json_add_text(out, "holds", "viewport");
}

static void add_shader_step(Json *out, const ExportPlan *plan, const Step *step) {
    const Shader *shader = step->shader;
    int span = GROUP_SIDE * (shader->low ? plan->params->variant.scale : 1) *
               (shader->takes_turns || shader->tiled ? 2 : 1);
    char file[NAME_SIZE];
    export_plan_file(plan, shader, file);
    json_add_text(out, "name", shader->name);
    json_add_text(out, "file", file);
    json_add_text(out, "entry", "main");
    if (plan->params->form.stage == SHADER_FRAGMENT) {
        json_add_text(out, "vertex", VERTEX_FILE);
    } else {
        add_pair(out, "group_size", GROUP_SIDE, GROUP_SIDE);
        add_pair(out, "pixels_a_group", span, span);
    }
    Json *bindings = json_add_array(out, "bindings");
    for (int i = 0; i < shader->bound_count; i++)
        add_binding(bindings, plan, step, i);
}

static void add_effect_step(Json *out, const ExportPlan *plan, const Step *step) {
    json_add_text(out, "name", "effect");
    json_add_text(out, "file", NULL);
    json_add_text(out, "picks", export_plan_bound(plan, step, plan->textures.picks)->name);
    if (plan->params->form.packed) {
        json_add_number(out, "pick_shift", 0);
        json_add_number(out, "pick_bits", plan->textures.pick_bits);
    }
    json_add_text(out, "writes", export_plan_bound(plan, step, plan->textures.effect)->name);
}

static void add_form(Json *root, const ExportForm *form) {
    json_add_text(root, "language", language_names[form->language]);
    json_add_text(root, "depth_kind", depth_kind_names[form_depth_kind(form)]);
    json_add_text(root, "normal_encoding", normal_layout_names[form->normal_layout]);
    json_add_text(root, "stage", exported_stage_names[form->stage]);
    json_add_text(root, "origin", origin_names[form->origin]);
    json_add_bool(root, "viewport", form->viewport);
    json_add_number(root, "channel_count", form->channels);
    json_add_bool(root, "packed", form->packed);
}

static void add_textures(Json *list, const ExportPlan *plan) {
    for (int i = 0; i < plan->textures.count; i++) {
        const Texture *texture = &plan->textures.items[i];
        if (!export_plan_uses(plan, texture))
            continue;
        Json *out = json_add_object(list, NULL);
        json_add_text(out, "name", texture->name);
        json_add_text(out, "format", texture->format->name);
        json_add_number(out, "divisor", texture->low ? plan->params->variant.scale : 1);
        json_add_text(out, "holds", texture->holds);
    }
}

char *export_passes_json(const ExportPlan *plan, Error *error) {
    const Variant *variant = &plan->params->variant;
    Json *root = cJSON_CreateObject();
    json_add_number(root, "schema", 1);
    json_add_text(root, "down", variant->down->name);
    json_add_text(root, "up", variant->up->name);
    if (variant_blurs(variant))
        json_add_text(root, "blur", variant->blur->name);
    json_add_number(root, "scale", variant->scale);
    add_form(root, &plan->params->form);
    add_textures(json_add_array(root, "textures"), plan);
    Json *passes = json_add_array(root, "passes");
    for (const Step *step = plan->steps; step < plan->steps + plan->step_count; step++)
        (step->shader ? add_shader_step : add_effect_step)(json_add_object(passes, NULL), plan,
                                                           step);
    char *text = json_print(root, error);
    json_free(&root);
    return text;
}
