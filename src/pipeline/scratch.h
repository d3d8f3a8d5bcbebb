// Working space that outlasts a frame, each buffer for one stage. Start with {0}.
#pragma once

#include "gpu/gpu.h"

enum { MAX_RUNNING_MEANS = 16 };

// The device frees its buffers.
typedef struct {
    GpuBuffer *pixel_pass, *texel_passes[MAX_TEXEL_PASSES], *tally, *reshade_counts;
    GpuBuffer *layer_results[2];
    GpuBuffer *regions, *error_sums, *blind_sums;
    GpuBuffer *means[MAX_RUNNING_MEANS], *spreads[MAX_CHANNELS], *phase_sums[MAX_RUNNING_MEANS];
    GpuBuffer *flip_filters, *flip_bands[3], *flip_map, *flip_sums;
} DeviceScratch;

// For the scores that the host computes, and for what it reads of the device's.
typedef struct {
    Plane regions, flip_map, means[MAX_RUNNING_MEANS], phase_sums[MAX_RUNNING_MEANS];
    Plane results[MAX_CHANNELS]; // copies, where the device's memory cannot be read in place
    Plane picks[2];              // likewise, of each layer
    Plane reshade_counts, tally;
    Plane moments; // SSIM's, of the loaded frame's reference if `has_moments`
    bool has_moments;
} HostScratch;

void host_scratch_free(HostScratch *scratch);
