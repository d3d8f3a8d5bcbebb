// A strategy's text: where it comes from, what it declares, and the kernel that is made of it.
#pragma once

#include <stdio.h>

#include "strategy/strategy.h"

// The shader texts of kernels/, which the build writes into a C file.
typedef struct {
    const char *path; // under kernels/
    const char *text;
} ShaderText;

extern const ShaderText shader_texts[]; // ends with a null path

// Null if there is none.
const char *shader_text(const char *folder, const char *name);

// Fills in the source, the files and the checksum, and then the declarations and the traits that
// follow from them. `path` is under kernels/ unless the strategy is loaded.
bool source_read(Strategy *strategy, const char *path, Error *error);
bool source_declarations(Strategy *strategy, Error *error);

// "FILE:LINE" for a place in the source.
void source_locate(const Strategy *strategy, const char *at, char place[PATH_SIZE]);

// Whether a line starts with PARAM, TEXEL_PASS or another declaration.
bool source_is_declaration(const char *line);

// A whole compute shader, for the caller to free. `scale` is 0 for a specialisation constant.
char *source_assemble(const Strategy *strategy, const char *prelude, int scale, Error *error);

// The top-level declarations of `text` that `roots` leads to, with their comments, for the caller
// to free. It leaves out `#line` marks. The lines of PARAM and its like are roots too if
// `declared` says so, and otherwise left out.
char *source_shake(const char *text, const char *roots, bool declared, Error *error);

static inline const char *source_entry(const Strategy *strategy) {
    return strategy_upsamples(strategy) ? "upsample" : "pick";
}
