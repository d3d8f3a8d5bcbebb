// Works out which textures and shaders a pair needs, and their order.
#include "strategy/export/steps.h"

#include <stdlib.h>
#include <string.h>

const Texture *port_texture(const Port *port, const char *name) {
    for (int i = 0; i < port->texture_count; i++)
        if (strcmp(port->textures[i].name, name) == 0)
            return &port->textures[i];
    return NULL;
}

const Texture *step_texture(const Port *port, const Step *step, const Texture *texture) {
    static const char *const names[][3] = {{"pick", "pick", "farPick"},
                                           {"lowKey", "lowKey", "farKey"},
                                           {"lowNormal", "lowNormal", "farNormal"},
                                           {"lowSignal", "lowSignal", "farSignal"},
                                           {"result", "nearResult", "farResult"}};
    for (int i = 0; i < COUNT_OF(names); i++)
        if (strcmp(texture->name, names[i][LAYER_ONLY]) == 0)
            return port_texture(port, names[i][step->layer]);
    return texture;
}

static bool add_pass_texture(Port *port, const char *reader, bool low, Error *error) {
    if (port_texture(port, reader))
        return FAIL(error, STATUS_USAGE,
                    "the pass '%s' is named like one of the export's textures; rename it", reader);
    Texture *texture = &port->textures[port->texture_count++];
    *texture = (Texture){.type = low ? TEXEL_VEC4 : TEXEL_FLOAT,
                         .low = low,
                         .holds = "What the upsample prepares for itself"};
    text_format(texture->name, sizeof texture->name, "%s", reader);
    return true;
}

static bool list_textures(Port *port, Error *error) {
    static const Texture common[] = {
        {"depth", TEXEL_FLOAT, false, "The engine's depth"},
        {"normal", TEXEL_VEC4, false,
         "The engine's normals in xyz: of unit length, and zero in the sky"},
        {"pick", TEXEL_UINT, true, "The picked pixel's offset in its block, as x + 8y"},
        {"lowKey", TEXEL_FLOAT, true, "The depth key at the pick"},
        {"lowNormal", TEXEL_VEC4, true, "The normal at the pick"},
        {"lowSignal", TEXEL_FLOAT, true, "The engine's effect, evaluated at the pick"},
        {"result", TEXEL_FLOAT, false, "The effect at full resolution"},
        {"farPick", TEXEL_UINT, true, "As pick, for the far layer"},
        {"farKey", TEXEL_FLOAT, true, "As lowKey, for the far layer"},
        {"farNormal", TEXEL_VEC4, true, "As lowNormal, for the far layer"},
        {"farSignal", TEXEL_FLOAT, true, "As lowSignal, for the far layer"},
        {"nearResult", TEXEL_FLOAT, false, "The near layer, upsampled"},
        {"farResult", TEXEL_FLOAT, false, "The far layer, upsampled"}};
    const Declarations *declares = &port->params->variant.up->declares;
    memcpy(port->textures, common, sizeof common);
    port->texture_count = COUNT_OF(common);
    for (int i = 0; i < declares->texel_pass_count; i++)
        if (!add_pass_texture(port, declares->texel_passes[i].reader, true, error))
            return false;
    return !declares->pixel_pass.reader[0] ||
           add_pass_texture(port, declares->pixel_pass.reader, false, error);
}

static bool add_shader(Port *port, Recipe recipe, Error *error) {
    const Variant *variant = &port->params->variant;
    Shader *shader = &port->shaders[port->shader_count++];
    int runs = recipe.takes_turns ? 4 * recipe.strategy->declares.repick_rounds : 1;
    recipe.params = recipe.strategy == variant->up ? variant->up_params : variant->down_params;
    for (int turn = 0; turn < runs; turn++)
        port->steps[port->step_count++] = (Step){.shader = shader, .turn = turn};
    return shader_write(port, &recipe, shader, error);
}

static bool is_read(const Port *port, const char *name) {
    for (int i = 0; i < port->shader_count; i++)
        for (int j = 0; j < port->shaders[i].bound_count; j++)
            if (port->shaders[i].bound[j].texture == port_texture(port, name))
                return true;
    return false;
}

// Makes the steps from `first` on the near layer's, and runs them again for the far one.
static void repeat_for_far_layer(Port *port, int first) {
    for (int i = first, end = port->step_count; i < end; i++) {
        port->steps[i].layer = LAYER_NEAR;
        port->steps[port->step_count++] = (Step){port->steps[i].shader, .layer = LAYER_FAR};
    }
}

static bool add_far_layer(Port *port, int first, Error *error) {
    const Strategy *down = port->params->variant.down;
    if (!strategy_has_layers(down))
        return true;
    repeat_for_far_layer(port, first);
    return add_shader(
        port,
        (Recipe){"blend", "the blend of both layers",
                 "store(resultTexture, mix(nearResult(at), farResult(at), farShare(at)));\n", down,
                 .library = "layers.glsl"},
        error);
}

static bool add_upsample(Port *port, Error *error) {
    const Strategy *up = port->params->variant.up;
    const Declarations *declares = &up->declares;
    char body[MESSAGE_SIZE] = "";
    text_format(body, sizeof body, "store(%sTexture, %s(at));\n", declares->pixel_pass.reader,
                declares->pixel_pass.function);
    if (declares->pixel_pass.reader[0] &&
        !add_shader(port,
                    (Recipe){"prepare_pixels", "what the upsample needs of each pixel", body,
                             .strategy = up},
                    error))
        return false;
    int first_of_layer = port->step_count;
    body[0] = '\0';
    for (int i = 0; i < declares->texel_pass_count; i++)
        text_append(body, sizeof body, "store(%sTexture, %s(at));\n",
                    declares->texel_passes[i].reader, declares->texel_passes[i].function);
    return (!body[0] ||
            add_shader(port,
                       (Recipe){"prepare_texels", "what the upsample needs of each texel", body, up,
                                .low = true},
                       error)) &&
           add_shader(port,
                      (Recipe){"upsample", "the upsample", "store(resultTexture, upsample(at));\n",
                               .strategy = up},
                      error) &&
           add_far_layer(port, first_of_layer, error);
}

// The names in the shader of one layer's pixel and textures.
typedef struct {
    const char *pixel, *pick, *prefix;
} LayerNames;

// Low-res depth is always among the guides, for the effect to start from.
static void append_picking(char body[MESSAGE_SIZE], LayerNames names, const char *function,
                           bool with_guides, bool with_normals) {
    text_append(body, MESSAGE_SIZE,
                "ivec2 %s = inBlock(%s(at), at);\nstore(%sTexture, uint(%s.x %% SCALE + 8 * (%s.y "
                "%% SCALE)));\n",
                names.pixel, function, names.pick, names.pixel, names.pixel);
    if (with_guides)
        text_append(body, MESSAGE_SIZE, "store(%sKeyTexture, keyAt(%s));\n", names.prefix,
                    names.pixel);
    if (with_guides && with_normals)
        text_append(body, MESSAGE_SIZE, "store(%sNormalTexture, vec4(normalAt(%s), 0.0));\n",
                    names.prefix, names.pixel);
}

static bool add_downsample(Port *port, bool with_normals, Error *error) {
    static const LayerNames near = {"pixel", "pick", "low"}, far = {"farPixel", "farPick", "far"};
    const Strategy *down = port->params->variant.down;
    const char *repick = down->declares.repick;
    char body[MESSAGE_SIZE] = "";
    append_picking(body, near, "pick", !repick[0], with_normals);
    if (strategy_has_layers(down))
        append_picking(body, far, down->declares.far_layer, true, with_normals);
    if (!add_shader(port, (Recipe){"downsample", "the downsample", body, down, .low = true}, error))
        return false;
    body[0] = '\0';
    append_picking(body, near, repick, true, with_normals);
    return !repick[0] || add_shader(port,
                                    (Recipe){"repick", "one turn, for a quarter of the texels",
                                             body, down, .low = true, .takes_turns = true},
                                    error);
}

static void free_shaders(Port *port) {
    for (int i = 0; i < port->shader_count; i++)
        free(port->shaders[i].text);
    port->shader_count = port->step_count = 0;
}

static bool plan_steps(Port *port, Error *error) {
    // What the downsample must write shows only once the upsample has been written.
    bool ok = add_upsample(port, error), with_normals = is_read(port, "lowNormal");
    free_shaders(port);
    if (!ok || !add_downsample(port, with_normals, error))
        return false;
    port->steps[port->step_count++] = (Step){0};
    if (strategy_has_layers(port->params->variant.down))
        repeat_for_far_layer(port, port->step_count - 1);
    return add_upsample(port, error);
}

static bool add_file(ExportedFiles *files, const char *name, const char *text, Error *error) {
    return text && strings_add(&files->names, name, error) &&
           strings_add(&files->texts, text, error);
}

bool export_pair(const ExportParams *params, ExportedFiles *files, Error *error) {
    Port port = {.params = params};
    bool ok = check_language(params->variant.down, params->language, error) &&
              check_language(params->variant.up, params->language, error) &&
              list_textures(&port, error) && plan_steps(&port, error);
    for (int i = 0; ok && i < port.shader_count; i++) {
        char name[NAME_SIZE];
        text_format(name, sizeof name, "%s.%s", port.shaders[i].name,
                    language_names[params->language]);
        ok = add_file(files, name, port.shaders[i].text, error);
    }
    char *json = ok ? passes_json(&port, error) : NULL,
         *readme = json ? passes_readme(&port, error) : NULL;
    ok = add_file(files, "passes.json", json, error) && add_file(files, "README.md", readme, error);
    free(json);
    free(readme);
    free_shaders(&port);
    return ok;
}
