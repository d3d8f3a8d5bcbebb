// Writes one stand-alone shader: its bindings, the fetches, what it uses of the strategy, and main.
#pragma once

#include "export/dialects.h"
#include "export/export.h"

// What a pass can see, as kernels/prelude/plain.glsl has it. The rest reads as zero.
typedef enum {
    SEES_PIXELS,     // the full-resolution depth and normals
    SEES_NEAR_PICKS, // and the picks of the 3x3 texels round its own, which it may change
    SEES_TEXELS,     // or the whole low-res level, and the pixel pass
    SEES_ALL,        // and the texel passes
} Sight;

typedef struct {
    const char *name, *purpose;
    const char *body; // of main, for the place `hr_at`, in the form that dialect_add_code takes
    const Strategy *strategy;
    bool low; // it runs once a texel, and not once a pixel
    Sight sight;
    bool blends_layers; // it then has none of the strategy's code
} ShaderSpec;

enum { MAX_BOUND = 16 };

typedef struct {
    const Texture *texture;
    bool written, read; // read and written, it is an image that is loaded too
} Bound;

typedef struct {
    const char *name;
    char *text;
    Bound bound[MAX_BOUND]; // by binding; then come the sampler and the turn, where it has them
    int bound_count;
    const Texture *filtered; // the one that it reads bilinearly, or null
    bool takes_turns, low;
} Shader;

// The caller frees shader->text either way.
bool shader_write(const ExportParams *params, const Textures *textures, const ShaderSpec *spec,
                  Shader *shader, Error *error);
