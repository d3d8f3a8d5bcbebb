// The formats of textures that an export may state, and the ways in which a pass binds one.
#pragma once

#include <stdbool.h>

typedef enum { TEXELS_UNORM, TEXELS_SNORM, TEXELS_FLOAT, TEXELS_UINT } TexelKind;

typedef struct {
    const char *name; // as GLSL and passes.json spell it
    TexelKind kind;
    int channels, bits; // bits for each channel, from the lowest up
} TexelFormat;

extern const TexelFormat texel_formats[]; // ends with a null name

// Null if there is none.
const TexelFormat *texel_format_named(const char *name);
// The narrowest with at least so many channels; null if there is none.
const TexelFormat *texel_format_of(TexelKind kind, int bits, int channels);

static inline int texel_bytes(const TexelFormat *format) {
    return (format->channels * format->bits + 7) / 8;
}

typedef enum {
    ACCESS_READ,  // a sampled texture
    ACCESS_WRITE, // a storage image, or a fragment shader's render target
    ACCESS_READ_WRITE,
    ACCESS_SAMPLER,
    ACCESS_CONSTANTS, // a uniform buffer of up to four ints
    ACCESSES
} Access;

extern const char *const access_names[]; // as in passes.json; ends with null

static inline bool access_writes(Access access) {
    return access == ACCESS_WRITE || access == ACCESS_READ_WRITE;
}
