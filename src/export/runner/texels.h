// Moves a frame between upright planes and the texels of a texture in which it lies.
#pragma once

#include "base/texel_formats.h"
#include "io/image.h"

typedef struct {
    const TexelFormat *format;
    int width, height;
    Window frame;   // in the texture's own rows
    bool bottom_up; // its row 0 is the bottom of the picture
} TexelLayout;

size_t texels_size(const TexelLayout *layout);

// Fills them with values that mean nothing, as a texture is left from other use.
void texels_scramble(const TexelLayout *layout, void *texels);
void texels_put(const TexelLayout *layout, const Plane *planes, int count, void *texels);

// Integers keep their bits.
bool texels_get(const TexelLayout *layout, const void *texels, Plane *planes, int count,
                Error *error);
