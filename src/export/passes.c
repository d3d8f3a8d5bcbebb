// passes.json, which tells an engine how to run the exported shaders.

#include "export/documents.h"
#include "io/json.h"

static bool is_used(const ExportPlan *plan, const Texture *texture) {
    for (const Step *step = plan->steps; step < plan->steps + plan->step_count; step++) {
        if (!step->shader &&
            texture->name == export_plan_bound_name(plan, step, plan->textures.effect->name))
            return true;
        for (int i = 0; step->shader && i < step->shader->bound_count; i++)
            if (texture->name ==
                export_plan_bound_name(plan, step, step->shader->bound[i].texture->name))
                return true;
    }
    return false;
}

static void add_pair(Json *parent, const char *key, int x, int y) {
    json_add(parent, key, cJSON_CreateIntArray((int[]){x, y}, 2));
}

static Json *add_binding(Json *bindings, const char *access) {
    int number = cJSON_GetArraySize(bindings);
    Json *binding = json_add_object(bindings, NULL);
    json_add_number(binding, "binding", number);
    json_add_text(binding, "access", access);
    return binding;
}

static void add_shader_step(Json *out, const ExportPlan *plan, const Step *step) {
    static const int turns[][2] = {{0, 0}, {1, 1}, {1, 0}, {0, 1}};
    const Shader *shader = step->shader;
    int span = 8 * (shader->low ? plan->params->variant.scale : 1) * (shader->takes_turns ? 2 : 1);
    char file[NAME_SIZE];
    text_format(file, sizeof file, "%s.%s", shader->name, language_names[plan->params->language]);
    json_add_text(out, "name", shader->name);
    json_add_text(out, "file", file);
    json_add_text(out, "entry", "main");
    add_pair(out, "group_size", 8, 8);
    add_pair(out, "pixels_a_group", span, span);
    Json *bindings = json_add_array(out, "bindings");
    for (int i = 0; i < shader->bound_count; i++) {
        const Bound *bound = &shader->bound[i];
        bool filtered = bound->texture == shader->filtered;
        Json *binding = add_binding(bindings, !bound->written ? "read"
                                              : bound->read   ? "read_write"
                                                              : "write");
        json_add_text(binding, "texture", export_plan_bound_name(plan, step, bound->texture->name));
        if (!bound->written)
            json_add_text(binding, "filter", filtered ? "linear" : "nearest");
    }
    if (shader->filtered && dialect_of(plan->params->language)->sampler)
        json_add_text(add_binding(bindings, "sampler"), "filter", "linear");
    if (shader->takes_turns)
        add_pair(add_binding(bindings, "constants"), "ints", turns[step->turn % 4][0],
                 turns[step->turn % 4][1]);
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
    json_add_text(root, "language", language_names[plan->params->language]);
    json_add_text(root, "depth_kind", export_plan_depth_kind(plan));
    Json *textures = json_add_array(root, "textures"), *passes = json_add_array(root, "passes");
    for (int i = 0; i < plan->textures.count; i++) {
        const Texture *texture = &plan->textures.items[i];
        if (!is_used(plan, texture))
            continue;
        Json *out = json_add_object(textures, NULL);
        json_add_text(out, "name", texture->name);
        json_add_text(out, "format", texel_formats[texture->type].name);
        json_add_number(out, "divisor", texture->low ? variant->scale : 1);
        json_add_text(out, "holds", texture->holds);
    }
    for (const Step *step = plan->steps; step < plan->steps + plan->step_count; step++) {
        Json *out = json_add_object(passes, NULL);
        if (step->shader) {
            add_shader_step(out, plan, step);
            continue;
        }
        json_add_text(out, "name", "effect");
        json_add_text(out, "file", NULL);
        json_add_text(out, "picks", export_plan_bound_name(plan, step, "pick"));
        json_add_text(out, "writes",
                      export_plan_bound_name(plan, step, plan->textures.effect->name));
    }
    char *text = json_print(root, error);
    json_free(&root);
    return text;
}
