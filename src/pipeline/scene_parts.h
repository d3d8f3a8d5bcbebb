// A scene as the stages see it. Nothing outside src/pipeline includes this, but for the tests.
#pragma once

#include "base/task.h"
#include "pipeline/scene.h"
#include "pipeline/scratch.h"
#include "scores/host.h"

typedef struct {
    int width, height;
    GpuBuffer *keys, *normals[3], *signal[MAX_CHANNELS];
    GpuBuffer *picks;  // of a low-res level
    GpuBuffer *edges;  // of SSAO
    GpuBuffer *guides; // its normals and keys together, if `has_guides`
    bool has_guides;
    GpuBuffer *blurred[MAX_CHANNELS];
    bool is_blurred;
    bool picks_are_guessed; // from an engine's depth, or from the name of its downsample
} Level;

// What an upsample reads: after the blur, if one has run.
static inline GpuBuffer *level_signal(const Level *level, int channel) {
    return level->is_blurred ? level->blurred[channel] : level->signal[channel];
}

// The last variant that each buffer was made for, so that nothing is computed twice; zero for none.
typedef struct {
    Variant picks, blur, pixel_pass;
    double pixel_pass_time;
    Variant counted; // whose downsample's and blur's fetches were counted
} StageCache;

// While it is on, each stage keeps the fetches of its last run, for one channel.
typedef struct {
    bool on;
    uint64_t down, blur, pixel_pass, up;
} FetchCounter;

// The host scores one result while the device makes the next.
typedef struct {
    Task task;
    ErrorWork work;
    Plane result;
    const GpuBuffer *reads; // while the task runs
    GpuBuffer *spare;       // takes that one's place
} LateScoring;

struct Scene {
    Gpu *gpu;
    bool scores_on_host; // and then from the capture's own planes

    const Capture *capture;
    int channels, scale;
    Shift shift;
    Level full, low; // their sizes include the shift, though the full level's planes do not
    Level far;       // a second low-res layer
    int layers;
    GpuBuffer *ids;
    GpuBuffer *reference[MAX_CHANNELS]; // where the capture has one
    GpuBuffer *results[MAX_CHANNELS];
    bool keeps_results;
    bool result_was_loaded; // from a plane that its owner may soon change
    LateScoring late;

    DeviceScratch scratch;
    HostScratch host;
    StageCache cache;
    StageTimes times;
    FetchCounter counter;
};

// Waits for a result, which `view` shows until the next stage. False after any failure.
bool scene_view_result(Scene *scene, int channel, Plane *view);

// Makes sure that nothing reads the buffer that a channel's next result goes into.
void scene_start_result(Scene *scene, int channel);

void scene_wait_for_scores(Scene *scene);

// Frees what only speeds up the scoring of still results.
void scene_make_room(Scene *scene);

// What results are scored against.
static inline GpuBuffer *scene_reference(const Scene *scene, int channel) {
    return scene->capture->reference_count ? scene->reference[channel]
                                           : scene->full.signal[channel];
}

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
