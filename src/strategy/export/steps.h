// A pair as an engine runs it: a list of steps over named textures.
#pragma once

#include <stdio.h>

#include "strategy/export/export.h"

enum { MAX_TEXTURES = 32, MAX_BOUND = 16, MAX_STEPS = 96 };

typedef enum { TEXEL_FLOAT, TEXEL_VEC4, TEXEL_UINT } TexelType;

typedef struct {
    char name[2 * IDENTIFIER_SIZE]; // in passes.json; the shaders add "Texture"
    TexelType type;
    bool low;
    const char *holds;
} Texture;

typedef struct {
    const Texture *texture;
    bool written, read; // read and written, it is an image that is loaded too
} Bound;

// One file.
typedef struct {
    const char *name;
    char *text;
    Bound bound[MAX_BOUND]; // by binding; then come the sampler and the turn, where it has them
    int bound_count;
    bool filters, takes_turns, low;
} Shader;

typedef enum { LAYER_ONLY, LAYER_NEAR, LAYER_FAR } Layer;

typedef struct {
    const Shader *shader; // null for the engine's own effect
    int turn;
    Layer layer;
} Step;

typedef struct {
    const ExportParams *params;
    Texture textures[MAX_TEXTURES];
    Shader shaders[8];
    Step steps[MAX_STEPS];
    int texture_count, shader_count, step_count;
} Port;

const Texture *port_texture(const Port *port, const char *name);

// What a step binds where its shader has `texture`: one shader serves both layers.
const Texture *step_texture(const Port *port, const Step *step, const Texture *texture);

// What to make a shader of. `body` is main's, in GLSL, for the place `at`; it writes a texture with
// store(nameTexture, value).
typedef struct {
    const char *name, *purpose, *body;
    const Strategy *strategy;
    const double *params;
    bool low, takes_turns;
    const char *library; // a file of the strategies' library to add; may be null
} Recipe;

bool shader_write(const Port *port, const Recipe *recipe, Shader *shader, Error *error);

// A strategy's opening comment, and the source that follows it.
const char *after_introduction(const Strategy *strategy);
void put_introduction(FILE *out, const Strategy *strategy);

// Only the built-in strategies keep to what translates.
bool check_language(const Strategy *strategy, Language wanted, Error *error);

char *passes_json(const Port *port, Error *error);
char *passes_readme(const Port *port, Error *error);
