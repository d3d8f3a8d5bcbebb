// The one table of the forms that an export's text can take: a row for each language and stage.
#pragma once

#include "export/textures.h"

enum { MAX_OPENINGS = 2 };

// Its patterns are the language's own text, with these slots to fill in:
//   {name}, {binding}, {member}  the fields of a BindingPlace
//   {format}, {element}          a texture's format, and the HLSL type of its texels
//   {u}, {unorm}                 "u" for a texture of integers, and "unorm " for one of 0..1
//   {place}                      the coordinates to read or write at
//   {value}, {vec4}              the value to store, widened to the format's channels or to four
//   {narrowed}, {used}           the swizzles that undo those two
typedef struct {
    Language language;
    ShaderStage stage;
    const char *openings[MAX_OPENINGS]; // the first under which a shader compiles is taken
    void (*translate)(Lines *glsl);

    const char *bindings[ACCESSES]; // by Access; the sampler's is null if textures have their own
    const char *packed_image;       // before an image that a packed export only writes; may be null
    const char *before_written, *after_written; // round all that is written; may be null
    const char *fetch, *load, *filter, *store, *return_size, *return_image_size;

    const char *global, *shared, *barrier;
    // These three have the blanks of blanks.h.
    const char *group_size, *main_heading, *main_ending;
    const char *thread, *group, *index_in_group; // the thread's place, and its group's
    const char *compiler_note; // for a user's shader on which compilers may differ; may be null
} Dialect;

const Dialect *dialect_of(const ExportForm *form);

typedef struct {
    const char *name;
    const Texture *texture; // null for a binding that is no texture
    int number;
    const char *member; // the declaration within a block of constants
} BindingPlace;

void dialect_add_binding(Lines *out, const char *pattern, BindingPlace place);

// Adds GLSL of halfres's own, in which FETCH(texture, place), LOAD, FILTER, STORE(texture, place,
// value), RETURN_SIZE(texture) and RETURN_IMAGE_SIZE stand for the dialect's patterns.
void dialect_add_code(const Dialect *dialect, const Textures *textures, Lines *out,
                      const char *glsl);

// The GLSL type of a value with so many float channels.
const char *dialect_float_type(int channels);
