// The textures that the passes of an export may use, and what the guide among them holds.
#pragma once

#include "base/texel_formats.h"
#include "export/export.h"

typedef struct {
    char name[2 * IDENTIFIER_SIZE]; // in passes.json; the shaders add "Texture"
    const TexelFormat *format;
    int channels; // that are used; the format may have more
    bool low;
    const char *holds;
} Texture;

typedef enum {
    PASS_DROPPED, // nothing reads it
    PASS_FOLDED,  // into the pass that reads it
    PASS_STORED,
} PassFate;

typedef struct {
    PassFate fate;
    bool only_x; // one texture then holds x for every channel of the signal
    // Else there is a texture for each channel, or just one if it does not read the signal.
    const Texture *textures[MAX_CHANNELS];
    int texture_count;
} TexelPass;

enum { MAX_TEXTURES = 48 };

typedef struct {
    Texture items[MAX_TEXTURES];
    int count;
    // What each stage's declared passes write, and what its lowSignal reads.
    TexelPass texel_passes[STAGES][MAX_TEXEL_PASSES];
    const Texture *pixel_pass; // may be null
    const Texture *signals[STAGES];
    const Texture *effect; // what the engine writes
    const Texture *picks;  // where it finds them
    int pick_bits;
    bool guide_has_normal, guide_has_slope;
} Textures;

// `textures` must not move afterwards.
void textures_list(Textures *textures, const ExportParams *params);

// Null if there is none.
const Texture *textures_find(const Textures *textures, Word name);
const Texture *textures_named(const Textures *textures, const char *name);

// In words, for a form that has normals.
const char *textures_normal_meaning(const ExportForm *form);

typedef enum { LAYER_ONLY, LAYER_NEAR, LAYER_FAR } Layer;

// What a layer's step binds where its shader has `texture`: one shader serves both layers.
const Texture *textures_of_layer(const Textures *textures, const Texture *texture, Layer layer);
