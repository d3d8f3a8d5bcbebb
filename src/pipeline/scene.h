// One frame on the device. Jobs load it, run the stages of src/pipeline on it and read it; only
// those stages touch its fields. Its buffers are reused from frame to frame.
#pragma once

#include "capture/capture.h"
#include "gpu/gpu.h"
#include "pipeline/plan.h"

typedef struct {
    int width, height;
    GpuBuffer *keys, *normals[3], *signal[MAX_CHANNELS];
    GpuBuffer *picks;         // of a low-res level
    GpuBuffer *noisy, *edges; // of SSAO
} Level;

// Columns added on the left and rows on top, by repeating the edge.
typedef struct {
    int x, y;
} Slide;

// Device milliseconds, with GpuParams.timings.
typedef struct {
    double down, ssao, blur, up;
} StageTimes;

// What the buffers hold now, so that nothing is computed twice.
typedef struct {
    Variant low, pixel_pass; // the last that each was made for; zero for none
    double pixel_pass_time;
    Variant counted; // the last whose downsample's fetches were counted
    uint64_t counted_fetches;
} Held;

enum { MAX_RUNNING_MEANS = 16 };

// Working space, each for one stage.
typedef struct {
    GpuBuffer *pixel_pass, *texel_passes[MAX_TEXEL_PASSES], *tally, *reshade_counts;
    GpuBuffer *half_blurred, *layer_results[2];
    GpuBuffer *regions, *error_sums;
    GpuBuffer *means[MAX_RUNNING_MEANS], *spreads[MAX_CHANNELS], *phase_sums[MAX_RUNNING_MEANS];
    GpuBuffer *flip_filters, *flip_bands[3], *flip_map, *flip_sums;
    Plane readback, tally_read;
} Scratch;

// The same for the scores that the host computes, and for what it reads of the device's.
typedef struct {
    Plane regions, flip_map, means[MAX_RUNNING_MEANS], phase_sums[MAX_RUNNING_MEANS];
    Plane results[MAX_CHANNELS]; // copies, where the device's memory cannot be read in place
} HostScratch;

typedef struct {
    Gpu *gpu;
    bool scores_on_host; // and then from the capture's own planes
    const Capture *capture;
    int channels, scale;
    Slide slide;
    Level full, low; // their sizes include the slide, though the full level's planes do not
    Level far;       // a second low-res layer
    int layers;
    GpuBuffer *ids;
    GpuBuffer *results[MAX_CHANNELS];
    bool keeps_results; // of every channel at once, and not just the last one's
    bool counting;      // the strategies' fetches, into the next
    uint64_t fetches;
    Scratch scratch;
    HostScratch host;
    Held held;
    StageTimes times;
} Scene;

// `scene` starts zeroed, and is closed whether or not this succeeds.
bool scene_open(Scene *scene, const GpuParams *params, Error *error);

// False if the validation layer ever complained.
bool scene_close(Scene *scene, Error *error);

// The device's name; empty if none is open.
const char *scene_device(const Scene *scene);

// The capture must not change before scene_unload, since the device may read it in place.
void scene_load(Scene *scene, const Capture *capture);
void scene_unload(Scene *scene);

// Takes a finished channel as if an upsample had made it. The same holds for `plane`.
void scene_load_result(Scene *scene, int channel, const Plane *plane);

void scene_slide(Scene *scene, Slide slide);

// Exchanges the low-res level with the far layer, if there is one. A stage that does its work and
// calls this, once for each layer, has served them all and left them in place.
void scene_next_layer(Scene *scene);

// Waits for all queued work.
bool scene_finish(Scene *scene, Error *error);

// After a failure that was the frame's and not the device's, clears it and returns true.
bool scene_recover(Scene *scene);

typedef enum {
    READ_SIGNAL,
    READ_RESULT,
    READ_LOW_KEYS,
    READ_LOW_NORMALS,
    READ_LOW_SIGNAL,
    READ_SSAO_EDGES,
    READ_FLIP_MAP,
} ScenePlane;

// `index` is the channel or the axis.
bool scene_read(Scene *scene, ScenePlane which, int index, Plane *plane, Error *error);

// How often the host has waited for the device.
int scene_submits(const Scene *scene);

// Each kernel's time since the last call.
int scene_take_times(Scene *scene, KernelTime times[MAX_KERNELS]);

// The rest is for the stages.

// Waits for a result, which `view` shows until the next stage. False after any failure.
bool scene_view_result(Scene *scene, int channel, Plane *view);

// The push constants that every kernel starts with.
typedef struct {
    GRID_FIELDS
} Grid;

// `variant` may be null for a kernel that uses no threshold.
Grid scene_grid(const Scene *scene, const Variant *variant);

// A dispatch with the scale, and with a level's keys and normals bound.
Dispatch scene_dispatch(const Scene *scene, const char *kernel, const Level *level,
                        const Grid *grid);

static inline GpuBuffer **scene_result(Scene *scene, int channel) {
    return &scene->results[scene->keeps_results ? channel : 0];
}
