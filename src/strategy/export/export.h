// Writes strategies as shaders for an engine, from the same source that is scored.
#pragma once

#include <stdio.h>

#include "capture/depth/depth.h"
#include "pipeline/plan.h"

typedef struct {
    Variant variant;
    Language language;
    DepthKind depth_kind;
    bool as_template;
    const char *output;
} ExportParams;

// Two lists of one length. The caller frees both, whether or not they were completed.
typedef struct {
    Strings names, texts;
} ExportedFiles;

// The shaders, passes.json and README.md.
bool export_pair(const ExportParams *params, ExportedFiles *files, Error *error);

// Writes the options that name the variant, each after a space, as a shell takes them.
void export_put_pair(FILE *out, const Variant *variant);

// The variant's one strategy, with what it uses of the library. The caller frees it.
char *export_template(const ExportParams *params, Error *error);
