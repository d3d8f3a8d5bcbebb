// The one table of the forms that an export can take: a row for each language and stage.
#pragma once

#include "export/textures.h"

enum { MAX_OPENINGS = 2 };

// Its patterns are the language's own text, in which {name} stands for a value. Those that touch
// a texture know {texture}, {binding}, {format}, {element} and {u}; and {place} and {value}.
typedef struct {
    Language language;
    const char *openings[MAX_OPENINGS]; // the first under which a shader compiles is taken
    const char *group;                  // before the bindings
    void (*translate)(Lines *glsl);

    const char *sampled, *written, *read_and_written, *sampler, *turn; // the bindings
    const char *fetch, *load, *filter, *store, *return_size;
    const char *own_texel;     // the global in which a repick keeps its place
    const char *main, *thread; // its heading, and the thread's place in the dispatch
    const char *compiler_note; // for a user's shader on which compilers may differ; may be null
} Dialect;

const Dialect *dialect_of(Language language);

// A binding's declaration. `texture` is null for one that is no texture.
void dialect_add_binding(Lines *out, const char *pattern, const Texture *texture, int binding);

// Adds GLSL of halfres's own, in which FETCH(texture, place), LOAD, FILTER, STORE(texture, place,
// value) and RETURN_SIZE(texture) stand for the dialect's patterns.
void dialect_add_code(const Dialect *dialect, const Textures *textures, Lines *out,
                      const char *glsl);
