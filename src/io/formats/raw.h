// Files that are a header and then uncompressed pixels.
#pragma once

#include <stdio.h>

#include "io/formats/samples.h"

typedef struct {
    int64_t width, height;
    int channels;
    Sample samples[MAX_CHANNELS];
    char names[MAX_CHANNELS + 1]; // a letter for each channel; empty for Y, YA, RGB or RGBA
    const char *caveat;           // as in ImageInfo
    // In bytes: where each channel's first pixel lies, and the way to the next pixel and row.
    int64_t starts[MAX_CHANNELS], pixel_step, row_step;
    int pixel_bytes;
    bool is_srgb;
} RawLayout;

// `file` is at its start. The size must have passed image_check_size when this returns true.
typedef bool (*RawParser)(FILE *file, const char *path, RawLayout *layout, Error *error);

typedef struct {
    FILE *(*open)(const char *path, Error *error);
    RawParser parse;
} RawCodec;

bool raw_probe(RawCodec codec, ImageInfo *info, Error *error);
bool raw_read(RawCodec codec, const ImageInfo *info, const ImageRequest *request, Plane *planes,
              Error *error);

int64_t raw_file_size(FILE *file);
