// A compiled kernel, and what its SPIR-V says that it binds.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "interface.h"

typedef struct {
    const uint32_t *words;
    size_t bytes;
} Spirv;

typedef enum { SHADER_COMPUTE, SHADER_FRAGMENT, SHADER_VERTEX } ShaderStage;

// How a kernel reads its planes.
typedef enum { FORM_TEXEL_BUFFERS, FORM_FOLDED_IMAGES, FORMS } KernelForm;

typedef struct {
    const char *name;
    Spirv forms[FORMS];
} Kernel;

// The build writes these into a C file, each under the name of its source.
extern const Kernel *const built_kernels[]; // ends with null

// Null if there is none.
const Kernel *kernel_named(const char *name);

// Marks the bindings that the code uses. False if it has one that interface.h does not name.
bool spirv_find_bindings(Spirv spirv, bool used[BINDINGS]);
