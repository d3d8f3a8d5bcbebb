// Runs glslc. Debian 12's libshaderc cannot be linked on its own.
#pragma once

#include "strategy/strategy.h"

typedef struct {
    const char *text;
    Language language;
    ShaderStage stage;
    const char *option; // one more, such as "-E"; may be null
    // Whose text it is. Errors name their places in its files, by the marks of line_put_marked.
    const Strategy *strategy;
    const char *path; // or else the file that the whole text is, with no marks
} GlslcInput;

typedef enum { GLSLC_DONE, GLSLC_REFUSED, GLSLC_ABSENT } GlslcOutcome;

typedef struct {
    char *bytes; // they end with a null that `size` does not count; the caller frees them
    size_t size;
} GlslcOutput;

// `error` is set for any outcome but the first.
GlslcOutcome glslc_run(GlslcInput input, GlslcOutput *output, Error *error);

// Fails for output that is too short to be SPIR-V. `path` is the source's, for the message.
bool glslc_check_module(Spirv spirv, const char *path, Error *error);
