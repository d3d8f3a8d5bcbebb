// passes.json and the README, which tell an engine how to run the exported shaders.
#include <string.h>

#include "base/memory.h"
#include "io/json.h"
#include "strategy/export/steps.h"
#include "strategy/source.h"

static const char *const formats[] = {"r32f", "rgba32f", "r32ui"};

static const char *depth_kind_of(const Port *port) {
    DepthKind kind = port->params->depth_kind;
    return depth_kind_names[kind == DEPTH_AUTO ? DEPTH_LINEAR : kind];
}

static const char *bound_name(const Port *port, const Step *step, const char *name) {
    return step_texture(port, step, port_texture(port, name))->name;
}

static bool is_used(const Port *port, const Texture *texture) {
    for (const Step *step = port->steps; step < port->steps + port->step_count; step++) {
        if (!step->shader && texture->name == bound_name(port, step, "lowSignal"))
            return true;
        for (int i = 0; step->shader && i < step->shader->bound_count; i++)
            if (step_texture(port, step, step->shader->bound[i].texture) == texture)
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

static void add_shader_step(Json *out, const Port *port, const Step *step) {
    static const int turns[][2] = {{0, 0}, {1, 1}, {1, 0}, {0, 1}};
    const Shader *shader = step->shader;
    int span = 8 * (shader->low ? port->params->variant.scale : 1) * (shader->takes_turns ? 2 : 1);
    char file[NAME_SIZE];
    text_format(file, sizeof file, "%s.%s", shader->name, language_names[port->params->language]);
    json_add_text(out, "name", shader->name);
    json_add_text(out, "file", file);
    json_add_text(out, "entry", "main");
    add_pair(out, "group_size", 8, 8);
    add_pair(out, "pixels_a_group", span, span);
    Json *bindings = json_add_array(out, "bindings");
    for (int i = 0; i < shader->bound_count; i++) {
        const Bound *bound = &shader->bound[i];
        bool filtered = shader->filters && bound->texture == port_texture(port, "lowSignal");
        Json *binding = add_binding(bindings, !bound->written ? "read"
                                              : bound->read   ? "read_write"
                                                              : "write");
        json_add_text(binding, "texture", bound_name(port, step, bound->texture->name));
        if (!bound->written)
            json_add_text(binding, "filter", filtered ? "linear" : "nearest");
    }
    if (shader->filters && port->params->language == LANGUAGE_HLSL)
        json_add_text(add_binding(bindings, "sampler"), "filter", "linear");
    if (shader->takes_turns)
        add_pair(add_binding(bindings, "constants"), "ints", turns[step->turn % 4][0],
                 turns[step->turn % 4][1]);
}

char *passes_json(const Port *port, Error *error) {
    const Variant *variant = &port->params->variant;
    Json *root = cJSON_CreateObject();
    json_add_number(root, "schema", 1);
    json_add_text(root, "down", variant->down->name);
    json_add_text(root, "up", variant->up->name);
    json_add_number(root, "scale", variant->scale);
    json_add_text(root, "language", language_names[port->params->language]);
    json_add_text(root, "depth_kind", depth_kind_of(port));
    Json *textures = json_add_array(root, "textures"), *passes = json_add_array(root, "passes");
    for (const Texture *texture = port->textures; texture < port->textures + port->texture_count;
         texture++) {
        if (!is_used(port, texture))
            continue;
        Json *out = json_add_object(textures, NULL);
        json_add_text(out, "name", texture->name);
        json_add_text(out, "format", formats[texture->type]);
        json_add_number(out, "divisor", texture->low ? variant->scale : 1);
        json_add_text(out, "holds", texture->holds);
    }
    for (const Step *step = port->steps; step < port->steps + port->step_count; step++) {
        Json *out = json_add_object(passes, NULL);
        if (step->shader) {
            add_shader_step(out, port, step);
            continue;
        }
        json_add_text(out, "name", "effect");
        json_add_text(out, "file", NULL);
        json_add_text(out, "picks", bound_name(port, step, "pick"));
        json_add_text(out, "writes", bound_name(port, step, "lowSignal"));
    }
    char *text = json_print(root, error);
    json_free(&root);
    return text;
}

static void put_steps(FILE *out, const Port *port) {
    int number = 0;
    for (const Step *step = port->steps; step < port->steps + port->step_count; step++) {
        const Shader *shader = step->shader;
        if (step->turn)
            continue;
        if (!shader) {
            fprintf(
                out,
                "%d. **Your effect.** Evaluate it once a texel, at the pixel in `%s`, into `%s`.\n",
                ++number, bound_name(port, step, "pick"), bound_name(port, step, "lowSignal"));
            continue;
        }
        fprintf(out, "%d. `%s.%s`", ++number, shader->name, language_names[port->params->language]);
        if (shader->takes_turns)
            fprintf(out, ", %d times with the turns in passes.json,",
                    4 * port->params->variant.down->declares.repick_rounds);
        for (int i = 0; i < shader->bound_count && shader->bound[i].written; i++)
            fprintf(out, "%s `%s`", i ? "," : " writes",
                    bound_name(port, step, shader->bound[i].texture->name));
        fputs(".\n", out);
    }
}

static void put_argument(FILE *out, const char *flag, const Strategy *strategy,
                         const double *values) {
    char word[PATH_SIZE];
    text_quote(word, sizeof word, strategy->loaded ? strategy->files.items[0] : strategy->name);
    fprintf(out, " %s %s", flag, word);
    for (int i = 0; i < strategy->declares.param_count; i++)
        fprintf(out, " --set %s=%.12g", strategy->declares.params[i].name, values[i]);
}

void export_put_pair(FILE *out, const Variant *variant) {
    unsigned traits = variant->down->traits | variant->up->traits;
    put_argument(out, "--down", variant->down, variant->down_params);
    put_argument(out, "--up", variant->up, variant->up_params);
    fprintf(out, " --scale %d", variant->scale);
    if (traits & USES_DEPTH_THRESHOLD)
        fprintf(out, " --depth-threshold %.12g", variant->depth_threshold);
    if (traits & USES_NORMAL_THRESHOLD)
        fprintf(out, " --normal-threshold %.12g", variant->normal_threshold);
}

// The text marks its places with {{steps}} and {{check}}.
char *passes_readme(const Port *port, Error *error) {
    const Variant *variant = &port->params->variant;
    const char *text = shader_text("export/", "README.md");
    const char *steps = strstr(text, "{{steps}}\n"), *check = strstr(text, "{{check}}\n");
    char stem[NAME_SIZE], image[PATH_SIZE], word[PATH_SIZE];
    TextStream stream;
    plan_result_name(&(Plan){0}, variant, stem);
    text_format(image, sizeof image, "expected/CAPTURE/%s.exr", stem);
    text_quote(word, sizeof word, image);
    if (stream_open(&stream)) {
        fprintf(stream.out, "# %s + %s, at 1/%d resolution, for %s depth\n\n%.*s",
                variant->down->name, variant->up->name, variant->scale, depth_kind_of(port),
                (int)(steps - text), text);
        put_steps(stream.out, port);
        steps = strchr(steps, '\n') + 1;
        fprintf(stream.out, "%.*shalfres run CAPTURE", (int)(check - steps), steps);
        export_put_pair(stream.out, variant);
        fprintf(stream.out,
                " -o expected\nhalfres compare %s yours.exr --max-error 0.001 --allow-pixels "
                "0.05%% --html check.html%s",
                word, strchr(check, '\n'));
    }
    return stream_close(&stream, error);
}
