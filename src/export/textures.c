#include "export/textures.h"

#include <string.h>

const TexelFormat texel_formats[] = {[TEXEL_FLOAT] = {"r32f", "float", 1, false},
                                     [TEXEL_VEC4] = {"rgba32f", "float4", 4, false},
                                     [TEXEL_UINT] = {"r32ui", "uint", 1, true}};

// In the order in which a shader binds them.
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

const Texture *textures_find(const Textures *textures, Word name) {
    for (int i = 0; i < textures->count; i++)
        if (word_is(name, textures->items[i].name))
            return &textures->items[i];
    return NULL;
}

const Texture *textures_named(const Textures *textures, const char *name) {
    return textures_find(textures, word_next(name));
}

// A pass's is named after its reader, with "Pass" added if that name is taken.
static const Texture *add_texture(Textures *textures, const char *reader, TexelType type, bool low,
                                  const char *holds) {
    Texture texture = {.type = type, .low = low, .holds = holds};
    text_format(texture.name, sizeof texture.name, "%s", reader);
    while (textures_named(textures, texture.name))
        text_append(texture.name, sizeof texture.name, "Pass");
    textures->items[textures->count] = texture;
    return &textures->items[textures->count++];
}

static void add_noisy_signals(Textures *textures) {
    textures->effect = add_texture(textures, "noisySignal", TEXEL_FLOAT, true,
                                   "The engine's effect, evaluated at the pick");
    add_texture(textures, "farNoisySignal", TEXEL_FLOAT, true, "As noisySignal, for the far layer");
    textures->items[textures->signals[STAGE_UP] - textures->items].holds =
        "The effect after the blur";
}

void textures_list(Textures *textures, const Variant *variant) {
    static const char *const prepared[STAGES] = {
        [STAGE_UP] = "What the upsample prepares for itself",
        [STAGE_BLUR] = "What the blur prepares for itself"};
    const char *pixel_reader = variant_declares(variant, STAGE_UP)->pixel_pass.reader;
    *textures = (Textures){.count = COUNT_OF(common)};
    memcpy(textures->items, common, sizeof common);
    textures->effect = textures->signals[STAGE_UP] = textures_named(textures, "lowSignal");
    if (variant_blurs(variant))
        add_noisy_signals(textures);
    textures->signals[STAGE_BLUR] = textures->effect;
    for (StrategyStage stage = 0; stage < STAGES; stage++) {
        const Declarations *declares = variant_declares(variant, stage);
        for (int i = 0; i < declares->texel_pass_count; i++)
            textures->texel_passes[stage][i] = add_texture(
                textures, declares->texel_passes[i].reader, TEXEL_VEC4, true, prepared[stage]);
    }
    if (pixel_reader[0])
        textures->pixel_pass =
            add_texture(textures, pixel_reader, TEXEL_FLOAT, false, prepared[STAGE_UP]);
}

const Texture *textures_of_layer(const Textures *textures, const Texture *texture, Layer layer) {
    static const char *const names[][3] = {{"pick", "pick", "farPick"},
                                           {"lowKey", "lowKey", "farKey"},
                                           {"lowNormal", "lowNormal", "farNormal"},
                                           {"lowSignal", "lowSignal", "farSignal"},
                                           {"result", "nearResult", "farResult"}};
    if (layer == LAYER_FAR && texture == textures->effect && texture != textures->signals[STAGE_UP])
        return textures_named(textures, "farNoisySignal");
    for (int i = 0; i < COUNT_OF(names); i++)
        if (strcmp(texture->name, names[i][LAYER_ONLY]) == 0)
            return textures_named(textures, names[i][layer]);
    return texture;
}
