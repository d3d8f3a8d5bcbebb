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

// The shaders, passes.json and README.md. Where there is a glslc, every shader has compiled.
bool export_pair(const ExportParams *params, ExportedFiles *files, Error *error);

// The variant's one strategy, with what it uses of the library. The caller frees it.
char *export_template(const ExportParams *params, Error *error);

// The command that exports a variant for a capture with this depth. The caller frees it.
char *export_command(const Variant *variant, DepthKind depth_kind, Error *error);
