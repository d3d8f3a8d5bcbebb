// One frame on the device. Its buffers are reused from frame to frame.
#pragma once

#include "capture/capture.h"
#include "gpu/gpu.h"
#include "pipeline/plan.h"

typedef struct {
    int width, height;
    GpuBuffer *keys, *normals[3], *signal[MAX_CHANNELS];
} Level;

// Device milliseconds, with GpuParams.timings.
typedef struct {
    double down, ssao, blur, up;
} StageTimes;

typedef struct {
    Gpu *gpu;
    const Capture *capture;
    int channels;
    Level full, low;
    GpuBuffer *ids, *picks, *result, *regions, *offsets, *patches[2], *sums;
    GpuBuffer *noisy, *edges, *half_blurred; // of SSAO
    Plane readback;

    // What the buffers hold now, so that nothing is computed twice.
    int scale;
    const Strategy *down, *blur;
    double regions_threshold, offsets_threshold; // NaN for nothing
    bool has_patches;
    StageTimes times;
    double offsets_time, patches_time;
} Scene;

// Start with {.gpu = gpu}; gpu_destroy frees the buffers. The capture must not change before
// scene_unload, since the device may read it in place.
void scene_load(Scene *scene, const Capture *capture);
void scene_unload(Scene *scene);
void scene_free(Scene *scene);

// The push constants that every kernel starts with.
typedef struct {
    GRID_FIELDS
} Grid;

// `variant` may be null for a kernel that uses no threshold.
Grid scene_grid(const Scene *scene, const Variant *variant);

// A dispatch with the scale, and a level's keys and normals bound as guides.glsl has them.
Dispatch scene_dispatch(const Scene *scene, const char *kernel, const Level *level,
                        const Grid *grid);
