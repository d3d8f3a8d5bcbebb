// The textures that the passes of an export may use.
#pragma once

#include "pipeline/plan.h"

typedef enum { TEXEL_FLOAT, TEXEL_VEC4, TEXEL_UINT } TexelType;

typedef struct {
    const char *name; // as GLSL and passes.json spell it
    const char *hlsl_element;
    int channels;
    bool is_integer;
} TexelFormat;

extern const TexelFormat texel_formats[]; // by TexelType

typedef struct {
    char name[2 * IDENTIFIER_SIZE]; // in passes.json; the shaders add "Texture"
    TexelType type;
    bool low;
    const char *holds;
} Texture;

enum { MAX_TEXTURES = 32 };

typedef struct {
    Texture items[MAX_TEXTURES];
    int count;
    // What each stage's declared passes write, and what its lowSignal reads.
    const Texture *texel_passes[STAGES][MAX_TEXEL_PASSES], *pixel_pass;
    const Texture *signals[STAGES];
    const Texture *effect; // what the engine writes
} Textures;

// `textures` must not move afterwards.
void textures_list(Textures *textures, const Variant *variant);

// Null if there is none.
const Texture *textures_find(const Textures *textures, Word name);
const Texture *textures_named(const Textures *textures, const char *name);

typedef enum { LAYER_ONLY, LAYER_NEAR, LAYER_FAR } Layer;

// What a layer's step binds where its shader has `texture`: one shader serves both layers.
const Texture *textures_of_layer(const Textures *textures, const Texture *texture, Layer layer);
