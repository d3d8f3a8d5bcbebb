#include "base/texel_formats.h"

#include <string.h>

const char *const access_names[] = {"read", "write", "read_write", "sampler", "constants", NULL};

// clang-format off
#define FAMILY(ending, kind, bits) \
    {"r" ending, kind, 1, bits}, {"rg" ending, kind, 2, bits}, {"rgba" ending, kind, 4, bits}

const TexelFormat texel_formats[] = {
    FAMILY("8", TEXELS_UNORM, 8),
    FAMILY("16", TEXELS_UNORM, 16),
    FAMILY("8_snorm", TEXELS_SNORM, 8),
    FAMILY("16_snorm", TEXELS_SNORM, 16),
    FAMILY("16f", TEXELS_FLOAT, 16),
    FAMILY("32f", TEXELS_FLOAT, 32),
    FAMILY("16ui", TEXELS_UINT, 16),
    FAMILY("32ui", TEXELS_UINT, 32),
    {"rgb10_a2", TEXELS_UNORM, 3, 10}, // its alpha is left alone
    {0},
};
// clang-format on

const TexelFormat *texel_format_named(const char *name) {
    for (const TexelFormat *format = texel_formats; format->name; format++)
        if (strcmp(format->name, name) == 0)
            return format;
    return NULL;
}

const TexelFormat *texel_format_of(TexelKind kind, int bits, int channels) {
    for (const TexelFormat *format = texel_formats; format->name; format++)
        if (format->kind == kind && format->bits == bits && format->channels >= channels)
            return format;
    return NULL;
}
