// Low-resolution buffers from `downsample` or an engine, read to fit a full-resolution capture.
#pragma once

#include "capture/capture.h"

typedef struct {
    const char *folder;      // may be null when `ao` or `signal` is all there is
    const char *ao, *signal; // files that win over the folder's
    const char *channels;    // of the signal; may be null
    int scale;               // 0 to take it from the sizes
} LowParams;

// Within a folder of low-res buffers, those of a second layer.
#define FAR_FOLDER "far"

typedef struct LowBuffers {
    Capture buffers; // its keys and normals only where `has_keys` and `has_normals` say so
    int scale;
    bool has_keys, has_picks;
    bool cleaned; // its signal has been checked
    char pick_path[PATH_SIZE];
    Plane picks;            // packed as the kernels take them
    struct LowBuffers *far; // null for a single layer
} LowBuffers;

// The signal is read but not yet cleaned, as that needs keys, which a downsample may have to make.
bool low_read(const LowParams *params, const ReadParams *read, const Capture *full, LowBuffers *low,
              Error *error);
void low_free(LowBuffers *low);
