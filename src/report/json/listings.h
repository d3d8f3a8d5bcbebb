// The results of the commands that score nothing.
#pragma once

#include "gpu/gpu.h"
#include "io/json.h"
#include "results/settings.h"

Json *listing_of_devices(const DeviceInfo *devices, int count);
Json *listing_of_strategies(void);

Json *listing_of_export(const Variant *variant, const Strings *files);

// What `downsample`, `upsample` or `ssao` did.
typedef struct {
    const char *device;
    const Capture *capture;
    const Capture *low; // the low-res buffers that were read; may be null
    const Variant *variant;
    const SsaoParams *ssao; // may be null
    double reshaded_fraction;
    const Strings *files;
    int width, height; // of those files
    const KernelTime *times;
    int time_count;
} Stage;

Json *listing_of_stage(const Stage *stage);
