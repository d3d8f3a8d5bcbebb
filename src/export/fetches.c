#include "export/fetches.h"

#include "strategy/text/embedded.h"

// clang-format off
static const char *const keys_by_kind[] = {
    [DEPTH_LINEAR] =
        "// A key is a depth that grows with distance. This is for linear depth, in which the sky\n"
        "// is 0, or 1e9 and beyond. The sky's key is 1e30.\n"
        "float hr_keyOf(float depth) {\n"
        "    return abs(depth) > 1e-20 && abs(depth) < 1e9 ? abs(depth) : 1e30;\n}\n\n"
        "float hr_depthOf(float key) {\n    return key;\n}\n\n",
    [DEPTH_STANDARD] =
        "// A key is a depth that grows with distance. This is for standard depth, in which the\n"
        "// sky is 1. The sky's key is 0.\n"
        "float hr_keyOf(float depth) {\n    return min(depth - 1.0, 0.0);\n}\n\n"
        "float hr_depthOf(float key) {\n    return key + 1.0;\n}\n\n",
    [DEPTH_REVERSED] =
        "// A key is a depth that grows with distance. This is for reversed depth, in which the\n"
        "// sky is 0. The sky's key is 0 too.\n"
        "float hr_keyOf(float depth) {\n    return min(-depth, 0.0);\n}\n\n"
        "float hr_depthOf(float key) {\n    return -key;\n}\n\n"};

static const char no_picks[] =
    "// Nothing is picked yet, so this is the block's corner.\n"
    "ivec2 lowPick(ivec2 texel) {\n    return hr_inLow(texel) * SCALE;\n}\n\n";
static const char near_picks[] =
    
    "// The pixel that a texel was picked from. Those beyond the nearest eight may be changing,\n"
    "// so the eight stand in for them.\n"
    "ivec2 lowPick(ivec2 texel) {\n"
    "    texel = hr_inLow(clamp(texel, hr_ownTexel - 1, hr_ownTexel + 1));\n"
    "    return hr_unpackPick(texel, LOAD(pick, texel));\n}\n\n";
static const char all_picks[] =
    "// The pixel that a texel was picked from.\n"
    "ivec2 lowPick(ivec2 texel) {\n"
    "    return hr_unpackPick(hr_inLow(texel), FETCH(pick, hr_inLow(texel)));\n}\n\n";
// clang-format on

typedef struct {
    const Dialect *dialect;
    const Textures *textures;
    Lines *out;
} Adding;

static void add(const Adding *adding, const char *glsl) {
    dialect_add_code(adding->dialect, adding->textures, adding->out, glsl);
}

static void add_reader(const Adding *adding, const char *reader, const Texture *texture,
                       bool seen) {
    bool single = texel_formats[texture->type].channels == 1;
    const char *place = texture->low ? "texel" : "pixel";
    char value[NAME_SIZE], text[MESSAGE_SIZE];
    text_format(value, sizeof value, "FETCH(%s, %s(%s))", texture->name,
                texture->low ? "hr_inLow" : "hr_inFrame", place);
    text_format(text, sizeof text, "%s%s %s(ivec2 %s) {\n    return %s;\n}\n\n",
                seen ? "" : "// It has not been written yet.\n", single ? "float" : "vec4", reader,
                place,
                seen     ? value
                : single ? "0.0"
                         : "vec4(0.0, 0.0, 0.0, 0.0)");
    add(adding, text);
}

static void add_signal(const Adding *adding, const Texture *signal) {
    char text[MESSAGE_SIZE];
    add_reader(adding, "lowSignal", signal, true);
    text_format(text, sizeof text,
                "// A bilinear fetch, at a place in full-resolution pixels.\n"
                "float lowSignalLinear(vec2 place) {\n"
                "    return FILTER(%s, place / vec2(SCALE * lowSize()));\n}\n\n",
                signal->name);
    add(adding, text);
}

static void add_layers(const Adding *adding) {
    static const char *const read[] = {"lowKey", "farKey", "nearResult", "farResult"};
    for (int i = 0; i < COUNT_OF(read); i++)
        add_reader(adding, read[i], textures_named(adding->textures, read[i]), true);
    add(adding, shader_text("strategies/library/", "layers.glsl"));
}

void fetches_add(const ExportParams *params, const Textures *textures, const ShaderSpec *spec,
                 Lines *out) {
    Adding adding = {dialect_of(params->language), textures, out};
    const Declarations *declares = strategy_declares(spec->strategy, params->variant.scale);
    add(&adding,
        keys_by_kind[params->depth_kind == DEPTH_AUTO ? DEPTH_LINEAR : params->depth_kind]);
    add(&adding, shader_text("export/", "fetches.glsl"));
    if (spec->blends_layers) {
        add_layers(&adding);
        return;
    }
    if (spec->sight == SEES_NEAR_PICKS)
        add(&adding, adding.dialect->own_texel);
    add(&adding, spec->sight == SEES_PIXELS       ? no_picks
                 : spec->sight == SEES_NEAR_PICKS ? near_picks
                                                  : all_picks);
    if (stages[spec->strategy->stage].reads_texels)
        add(&adding,
            shader_text("export/", spec->sight >= SEES_TEXELS ? "texels.glsl" : "no_texels.glsl"));
    if (spec->sight >= SEES_TEXELS)
        add_signal(&adding, textures->signals[spec->strategy->stage]);
    for (int i = 0; i < declares->texel_pass_count; i++)
        add_reader(&adding, declares->texel_passes[i].reader,
                   textures->texel_passes[spec->strategy->stage][i], spec->sight == SEES_ALL);
    if (declares->pixel_pass.reader[0])
        add_reader(&adding, declares->pixel_pass.reader, textures->pixel_pass,
                   spec->sight >= SEES_TEXELS);
}
