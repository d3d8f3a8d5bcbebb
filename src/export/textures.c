#include "export/textures.h"

#include <string.h>

#include "export/uses.h"

const Texture *textures_find(const Textures *textures, Word name) {
    for (int i = 0; i < textures->count; i++)
        if (word_is(name, textures->items[i].name))
            return &textures->items[i];
    return NULL;
}

const Texture *textures_named(const Textures *textures, const char *name) {
    return textures_find(textures, word_next(name));
}

// A pass's texture is named after its reader, which may clash. "Pass" is added until it does not.
static const Texture *add(Textures *textures, const char *name, Texture texture,
                          const char *holds) {
    texture.holds = holds;
    text_format(texture.name, sizeof texture.name, "%s", name);
    while (textures_named(textures, texture.name))
        text_append(texture.name, sizeof texture.name, "Pass");
    textures->items[textures->count] = texture;
    return &textures->items[textures->count++];
}

// A host takes any texture named "normal" for the engine's, even in a form that has none.
static const Texture *add_of_pass(Textures *textures, const char *reader, Texture texture,
                                  StrategyStage stage) {
    return add(textures, strcmp(reader, "normal") == 0 ? "normalPass" : reader, texture,
               stage == STAGE_UP ? "What the upsample prepares for itself"
                                 : "What the blur prepares for itself");
}

// A compute shader of OpenGL ES or WebGPU writes no format of one or two narrow channels.
static Texture low_texture(const ExportForm *form, TexelKind kind, int bits, int channels) {
    bool writes_few = form->language == LANGUAGE_ESSL && form->stage == SHADER_COMPUTE;
    bool widens = (writes_few && (bits < 32 || channels > 1)) ||
                  (bits == 8 && form->signal_format == SIGNAL_RGBA8);
    return (Texture){.format = texel_format_of(kind, bits, widens ? 4 : channels),
                     .channels = channels,
                     .low = true};
}

static Texture at_full_size(Texture texture) {
    texture.low = false;
    return texture;
}

static Texture low_floats(const ExportForm *form, int channels) {
    return low_texture(form, TEXELS_FLOAT, 32, channels);
}

static Texture low_signal(const ExportForm *form) {
    if (!form->packed)
        return low_floats(form, form->channels);
    return form->signal_format == SIGNAL_HALF ? low_texture(form, TEXELS_FLOAT, 16, form->channels)
                                              : low_texture(form, TEXELS_UNORM, 8, form->channels);
}

const char *textures_normal_meaning(const ExportForm *form) {
    static const char *const holds[][2] = {
        [NORMALS_SIGNED] = {"The engine's normals, in xyz"},
        [NORMALS_BIASED] = {NULL, "The engine's normals, as xyz * 0.5 + 0.5"},
        [NORMALS_OCTAHEDRAL] = {"The engine's normals, octahedral, from -1 to 1",
                                "The engine's normals, octahedral, from 0 to 1"},
        [NORMALS_XY] = {"The x and y of the engine's view-space normals, from -1 to 1",
                        "The x and y of the engine's view-space normals, from 0 to 1"},
        [NORMALS_STEREOGRAPHIC] = {"The engine's view-space normals, stereographic, from -1 to 1",
                                   "The engine's view-space normals, stereographic, from 0 to 1"},
        [NORMALS_SPHEREMAP] = {"The engine's view-space normals, as a sphere map, from -1 to 1",
                               "The engine's view-space normals, as a sphere map, from 0 to 1"}};
    NormalReading normals = form_normals(form);
    return holds[normals.encoding][normals.biased];
}

// It is only sampled, so the engine's own format serves as well. These lose next to nothing.
static void add_normal(Textures *textures, const ExportForm *form) {
    const char *format = !form->packed                ? "rgba32f"
                         : form_has_xyz_normals(form) ? "rgba16f"
                                                      : "rg16f";
    Texture normal = {.format = texel_format_named(format)};
    normal.channels = normal.format->channels;
    add(textures, "normal", normal,
        form_is_plain(form) ? "The engine's normals in xyz: of unit length, and zero in the sky"
                            : textures_normal_meaning(form));
}

// Of the formats of 64 bits, only rgba16ui can be written by every API, and in both stages.
static void add_guides(Textures *textures, const ExportForm *form) {
    static const char *const holds[2][2] = {
        {"The pick, and the depth there", "The pick, and the depth and its slope there"},
        {"The pick, and the depth and the normal there",
         "The pick, and the depth, its slope and the normal there"}};
    bool wide = textures->guide_has_normal || textures->guide_has_slope;
    Texture guide = low_texture(form, TEXELS_UINT, wide ? 16 : 32, wide ? 4 : 1);
    textures->picks =
        add(textures, "guide", guide, holds[textures->guide_has_normal][textures->guide_has_slope]);
    add(textures, "farGuide", guide, "As guide, for the far layer");
}

// In the order in which a shader binds them.
static void add_common(Textures *textures, const ExportForm *form, bool blurs) {
    Texture key = low_floats(form, 1), normal = low_floats(form, 4), signal = low_signal(form);
    Texture pick = low_texture(form, TEXELS_UINT, 32, 1), result = at_full_size(signal);
    const char *effect = "The engine's effect, evaluated at the pick";
    add(textures, "depth", at_full_size(key), "The engine's depth");
    if (form_has_normals(form))
        add_normal(textures, form);
    textures->picks = add(textures, "pick", pick,
                          form->packed ? "The picked pixel's offset in its block, until it is final"
                                       : "The picked pixel's offset in its block, as x + 8y");
    if (form->packed)
        add_guides(textures, form);
    add(textures, "lowKey", key, "The depth key at the pick");
    add(textures, "lowNormal", normal, "The normal at the pick");
    textures->effect = textures->signals[STAGE_UP] =
        add(textures, "lowSignal", signal, blurs ? "The effect after the blur" : effect);
    add(textures, "result", result, "The effect at full resolution");
    add(textures, "farPick", pick, "As pick, for the far layer");
    add(textures, "farKey", key, "As lowKey, for the far layer");
    add(textures, "farNormal", normal, "As lowNormal, for the far layer");
    add(textures, "farSignal", signal, "As lowSignal, for the far layer");
    add(textures, "nearResult", result, "The near layer, upsampled");
    add(textures, "farResult", result, "The far layer, upsampled");
    if (blurs) {
        textures->effect = add(textures, "noisySignal", signal, effect);
        add(textures, "farNoisySignal", signal, "As noisySignal, for the far layer");
    }
    textures->signals[STAGE_BLUR] = textures->effect;
}

static void add_texel_pass(Textures *textures, const ExportParams *params, StrategyStage stage,
                           int index, const Uses *uses) {
    const ExportForm *form = &params->form;
    const char *reader = variant_declares(&params->variant, stage)->texel_passes[index].reader;
    TexelPass *pass = &textures->texel_passes[stage][index];
    int channels = uses->texel_passes[index].reads_signal ? form->channels : 1;
    pass->fate = !form->packed                        ? PASS_STORED
                 : !uses->texel_passes[index].is_read ? PASS_DROPPED
                 : uses->texel_passes[index].can_fold ? PASS_FOLDED
                                                      : PASS_STORED;
    if (pass->fate != PASS_STORED)
        return;
    pass->only_x = uses->texel_passes[index].only_x && (form->packed || channels > 1);
    pass->texture_count = pass->only_x ? 1 : channels;
    // Ours hold the signal, half blurred. A user's may hold any number.
    bool is_signal = pass->only_x && !variant_strategy(&params->variant, stage)->loaded;
    Texture texture = is_signal ? low_signal(form) : low_floats(form, pass->only_x ? channels : 4);
    for (int c = 0; c < pass->texture_count; c++) {
        char name[NAME_SIZE];
        text_format(name, sizeof name, "%s%.*s", reader, pass->texture_count > 1, &"RGBA"[c]);
        pass->textures[c] = add_of_pass(textures, name, texture, stage);
    }
}

void textures_list(Textures *textures, const ExportParams *params) {
    const Variant *variant = &params->variant;
    const ExportForm *form = &params->form;
    const char *pixel_reader = variant_declares(variant, STAGE_UP)->pixel_pass.reader;
    Uses uses[STAGES] = {[STAGE_UP] = uses_of(variant->up, variant->scale)};
    if (variant_blurs(variant))
        uses[STAGE_BLUR] = uses_of(variant->blur, variant->scale);
    *textures =
        (Textures){.pick_bits = form->packed ? scale_index(variant->scale) + 1 : 3,
                   .guide_has_normal = form->packed && form_has_normals(form) &&
                                       (uses[STAGE_UP].low_normal || uses[STAGE_BLUR].low_normal),
                   .guide_has_slope =
                       form->packed && (uses[STAGE_UP].low_slope || uses[STAGE_BLUR].low_slope)};
    add_common(textures, form, variant_blurs(variant));
    for (StrategyStage stage = 0; stage < STAGES; stage++)
        for (int i = 0; i < variant_declares(variant, stage)->texel_pass_count; i++)
            add_texel_pass(textures, params, stage, i, &uses[stage]);
    if (pixel_reader[0] && (!form->packed || uses[STAGE_UP].pixel_pass))
        textures->pixel_pass =
            add_of_pass(textures, pixel_reader, at_full_size(low_floats(form, 1)), STAGE_UP);
}

const Texture *textures_of_layer(const Textures *textures, const Texture *texture, Layer layer) {
    static const char *const names[][3] = {{"pick", "pick", "farPick"},
                                           {"lowKey", "lowKey", "farKey"},
                                           {"lowNormal", "lowNormal", "farNormal"},
                                           {"lowSignal", "lowSignal", "farSignal"},
                                           {"result", "nearResult", "farResult"}};
    if (layer == LAYER_FAR && texture == textures->effect && texture != textures->signals[STAGE_UP])
        return textures_named(textures, "farNoisySignal");
    if (layer == LAYER_FAR && texture == textures->picks && strcmp(texture->name, "guide") == 0)
        return textures_named(textures, "farGuide");
    for (int i = 0; i < COUNT_OF(names); i++)
        if (strcmp(texture->name, names[i][LAYER_ONLY]) == 0)
            return textures_named(textures, names[i][layer]);
    return texture;
}
