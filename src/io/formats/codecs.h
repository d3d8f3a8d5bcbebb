// What image.c and the readers of each format share.
#pragma once

#include <stdint.h>
#include <stdio.h>

#include "io/image.h"

bool image_check_size(const char *path, int64_t width, int64_t height, Error *error);

// Describes a file with one part and 1 to 4 channels: Y, YA, RGB or RGBA.
bool image_describe_plain(ImageInfo *info, int64_t width, int64_t height, int channels,
                          SampleType type, Error *error);

bool exr_probe(ImageInfo *info, Error *error);
bool exr_read(const ImageInfo *info, const ImageRequest *request, Plane *planes, Error *error);
bool png_probe(ImageInfo *info, Error *error);
bool png_read(const ImageInfo *info, const ImageRequest *request, Plane *planes, Error *error);
bool pfm_probe(ImageInfo *info, Error *error);
bool pfm_read(const ImageInfo *info, const ImageRequest *request, Plane *planes, Error *error);
bool dds_probe(ImageInfo *info, Error *error);
bool dds_read(const ImageInfo *info, const ImageRequest *request, Plane *planes, Error *error);
bool tiff_probe(ImageInfo *info, Error *error);
bool tiff_read(const ImageInfo *info, const ImageRequest *request, Plane *planes, Error *error);
bool hdr_probe(ImageInfo *info, Error *error);
bool hdr_read(const ImageInfo *info, const ImageRequest *request, Plane *planes, Error *error);
bool npy_probe(ImageInfo *info, Error *error);
bool npy_read(const ImageInfo *info, const ImageRequest *request, Plane *planes, Error *error);
bool npz_probe(ImageInfo *info, Error *error);
bool npz_read(const ImageInfo *info, const ImageRequest *request, Plane *planes, Error *error);

// The one .npy in an .npz, as a file of its own.
FILE *npz_open(const char *path, Error *error);
