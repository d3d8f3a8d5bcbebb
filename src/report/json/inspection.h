// The result of `inspect`.
#pragma once

#include "capture/capture.h"
#include "report/document.h"

typedef struct {
    double least, most, mean; // of the finite values in the data window; NaN if there are none
    size_t nans, infinities;
} ChannelStats;

// How `run` would read a path.
typedef struct {
    Capture capture;
    bool read; // its kinds and encodings are known
    Strings problems;
} Reading;

Json *inspection_create(void);

// These return the entry, which the inspection owns.
Json *inspection_add_path(Json *inspection, const char *path, const Reading *reading);
Json *inspection_add_file(Json *path_entry, const char *path, const ImageInfo *info,
                          const Error *failure);

// `stats` is null for a channel that cannot be read.
void inspection_add_channel(Json *file_entry, const ImageInfo *info, int channel,
                            const ChannelStats *stats, const Reading *reading);
