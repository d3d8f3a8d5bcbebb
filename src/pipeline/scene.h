// One frame on the device. A job loads it, runs the stages of src/pipeline on it, and reads it.
#pragma once

#include "capture/capture.h"
#include "gpu/gpu.h"
#include "pipeline/plan.h"

// Only the stages see inside, through scene_parts.h. Its buffers are reused from frame to frame.
typedef struct Scene Scene;

// Null after a failure.
Scene *scene_open(const GpuParams *params, Error *error);
// It takes a null scene too. False if the validation layer ever complained.
bool scene_close(Scene **scene, Error *error);
// The device's name; empty for a null scene.
const char *scene_device(const Scene *scene);

// For work that has no use for the frame, such as an export's passes.
Gpu *scene_gpu(const Scene *scene);

// The capture must not change before scene_unload, since the device may read it in place.
void scene_load(Scene *scene, const Capture *capture);
void scene_unload(Scene *scene);
// Whether every channel's result stays, as FLIP needs, and not just the last one's.
void scene_keep_results(Scene *scene, bool every_channel);
// Takes a finished channel as if an upsample had made it. `plane` must not change either.
void scene_load_result(Scene *scene, int channel, const Plane *plane);

// Columns added on the left and rows on top, by repeating the edge.
typedef struct {
    int x, y;
} Shift;

void scene_shift(Scene *scene, Shift shift);

typedef struct {
    int width, height, scale, layers;
} LowShape;

// Of the low-res level that it holds.
LowShape scene_low_shape(const Scene *scene);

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

// Device milliseconds, with GpuParams.timings.
typedef struct {
    double down, ssao, blur, up;
} StageTimes;

// Of the stages that made the last result.
StageTimes scene_stage_times(const Scene *scene);
// Each kernel's time since the last call.
int scene_take_times(Scene *scene, KernelTime times[MAX_KERNELS]);
// How often the host has waited for the device.
int scene_submits(const Scene *scene);
