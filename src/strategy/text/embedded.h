// The shader texts of kernels/, which the build writes into a C file.
#pragma once

typedef struct {
    const char *path; // under kernels/
    const char *text;
} ShaderText;

extern const ShaderText shader_texts[]; // ends with a null path

// Null if there is none.
const char *shader_text(const char *folder, const char *name);
