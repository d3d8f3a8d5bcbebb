// Writes one stand-alone shader: its bindings, the fetches, what it uses of the strategy, and main.
#pragma once

#include "export/dialects.h"

// What a pass can see, as kernels/prelude/plain.glsl has it. The rest reads as zero.
typedef enum {
    SEES_PIXELS,     // the full-resolution depth and normals
    SEES_NEAR_PICKS, // and the picks of the 3x3 texels around its own, which it may change
    SEES_PICKS,      // or all the picks
    SEES_TEXELS,     // and the whole low-res level, and the pixel pass
    SEES_ALL,        // and the texel passes
} Sight;

enum { GROUP_SIDE = 8 }; // in threads

enum { MAX_WRITTEN = MAX_TEXEL_PASSES * MAX_CHANNELS, MAX_BOUND = 24 };

// What main does for the pixel or texel `hr_at`, which lies at {{place}} in the textures. It is in
// the form that dialect_add_code takes.
typedef struct {
    char text[MESSAGE_SIZE];
    const Texture *written[MAX_WRITTEN];
    int written_count;
} Body;

typedef enum {
    CODE_OF_STRATEGY,
    CODE_OF_BLEND, // blends two layers, with none of the strategy's code
    CODE_OF_GUIDE, // packs the guide, likewise
} CodeKind;

typedef struct {
    const char *name, *purpose;
    const Body *body;
    const Strategy *strategy;
    bool low; // it runs once a texel, and not once a pixel
    Sight sight;
    CodeKind code;
} ShaderSpec;

typedef enum { CONSTANTS_NONE, CONSTANTS_TURN, CONSTANTS_VIEWPORT } ConstantsKind;

typedef struct {
    char name[3 * IDENTIFIER_SIZE]; // in the shader
    Access access;
    ConstantsKind constants;
    const Texture *texture; // null for a sampler and for constants
    bool linear;            // it is filtered
    bool unread;            // at the most, the shader asks for its size
} Bound;

typedef struct {
    const char *name;
    char *text;
    Bound bound[MAX_BOUND]; // by binding
    int bound_count;
    bool takes_turns, low;
    bool tiled; // a thread then shades four pixels
} Shader;

// Finds out which textures it reads and writes, and no more.
void shader_outline(const ExportParams *params, const Textures *textures, const ShaderSpec *spec,
                    Shader *shader);

// The caller frees shader->text either way.
bool shader_write(const ExportParams *params, const Textures *textures, const ShaderSpec *spec,
                  Shader *shader, Error *error);
