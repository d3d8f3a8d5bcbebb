// The compiled kernels, which the build writes into a C file.
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *name;
    const uint32_t *words;
    size_t bytes;
} Spirv;

extern const Spirv spirv_kernels[]; // ends with a null name
