// Turns pixels into the bytes of an image file.
#pragma once

#include <stdint.h>

#include "base/plane.h"

typedef struct {
    unsigned char *data; // the caller frees it
    size_t size;
} Bytes;

typedef enum { EXR_ZIP, EXR_UNCOMPRESSED, EXR_HALF_ZIP } ExrStorage;

// `names` has one letter for each plane, such as "Y" or "RGB".
bool exr_encode(const Plane *planes, const char *names, ExrStorage form, Bytes *file, Error *error);

bool png_encode(const uint8_t *samples, int width, int height, int channels, Bytes *file,
                Error *error);

// A zlib stream at the fastest level, for both encoders. Returns its size, 0 on failure.
size_t deflate_fast(const void *bytes, size_t size, void *out, size_t capacity);
size_t deflate_bound(size_t size);
