// What `downsample`, `upsample`, `ssao` or `export` did. It owns nothing.
#pragma once

#include "results/report.h"

typedef struct {
    const char *device;
    const Capture *capture; // null for `export`, which has only a variant and files
    const Capture *low;     // the low-res buffers that were read; may be null
    const Variant *variant;
    const SsaoParams *ssao; // may be null
    double reshaded_fraction;
    const Strings *files;
    int width, height; // of those files
    KernelTimes timings;
} Stage;
