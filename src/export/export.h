// Writes strategies as shaders for an engine, from the same source that is scored.
#pragma once

#include "export/form.h"
#include "pipeline/plan.h"

typedef struct {
    Variant variant;
    ExportForm form;
    bool as_template;
    bool guesses_normals; // the user did not say what the normal texture holds
    const char *output;
} ExportParams;

// The caller frees both lists, which have one length, whether or not they were completed.
typedef struct {
    Strings names, texts;
    bool reads_normals;
} ExportedFiles;

// The shaders, passes.json and README.md. Where there is a glslc, every shader has compiled.
bool export_chain(const ExportParams *params, ExportedFiles *files, Error *error);

// The variant's one strategy, with what it uses of the library. The caller frees it.
char *export_template(const ExportParams *params, Error *error);

// The command that exports a variant in this form, and in the language of the user's shaders. The
// caller frees it.
char *export_command(const Variant *variant, ExportForm form, Error *error);

// The bytes that the variant's packed export moves for each full-resolution pixel. NaN with no
// downsample, or with a blur that needs our SSAO. It does not ask whether `export` would refuse it.
double export_bytes(const Variant *variant, bool has_normals, int channels);

// One texture's share of that, for each pass that reads or writes it.
double export_texture_bytes(const char *name, int bytes_per_texel, int divisor);
