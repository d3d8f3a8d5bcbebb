#include "pipeline/scene_parts.h"

#include <stdlib.h>
#include <string.h>

Scene *scene_open(const GpuParams *params, Error *error) {
    Scene *scene = calloc(1, sizeof *scene);
    if (!(scene || FAIL_MEMORY(error)) || !(scene->gpu = gpu_create(params, error))) {
        free(scene);
        return NULL;
    }
    // Timings list the score kernels too, and staging is there to try a discrete GPU's way.
    bool suits_host = strcmp(gpu_device(scene->gpu)->type, "software") == 0 && !params->timings &&
                      params->transfer != TRANSFER_STAGING;
    scene->scores_on_host =
        params->scoring == SCORING_AUTO ? suits_host : params->scoring == SCORING_HOST;
    return scene;
}

bool scene_close(Scene **scene, Error *error) {
    if (!*scene)
        return true;
    scene_wait_for_scores(*scene);
    bool clean = gpu_destroy(&(*scene)->gpu, error);
    host_scratch_free(&(*scene)->host);
    free(*scene);
    *scene = NULL;
    return clean;
}

const char *scene_device(const Scene *scene) {
    return scene ? gpu_device(scene->gpu)->name : "";
}

Gpu *scene_gpu(const Scene *scene) {
    return scene->gpu;
}

void scene_keep_results(Scene *scene, bool every_channel) {
    scene->keeps_results = every_channel;
}

LowShape scene_low_shape(const Scene *scene) {
    return (LowShape){scene->low.width, scene->low.height, scene->scale, scene->layers};
}

StageTimes scene_stage_times(const Scene *scene) {
    return scene->times;
}

void scene_shift(Scene *scene, Shift shift) {
    if (shift.x != scene->shift.x || shift.y != scene->shift.y)
        scene->cache = (StageCache){0};
    scene->shift = shift;
    scene->full.width = scene->capture->width + shift.x;
    scene->full.height = scene->capture->height + shift.y;
}

void scene_load(Scene *scene, const Capture *capture) {
    scene_wait_for_scores(scene);
    scene->capture = capture;
    scene->channels = capture->channels;
    scene->cache = (StageCache){0};
    scene->times = (StageTimes){0};
    scene->full.is_blurred = scene->host.has_moments = false;
    scene_shift(scene, (Shift){0});
    if (capture->keys.pixels)
        gpu_upload(scene->gpu, &scene->full.keys, &capture->keys);
    for (int i = 0; capture->has_normals && i < 3; i++)
        gpu_upload(scene->gpu, &scene->full.normals[i], &capture->normals[i]);
    for (int i = 0; i < capture->channels; i++)
        gpu_upload(scene->gpu, &scene->full.signal[i], &capture->signal[i]);
    for (int i = 0; capture->reference_count && i < capture_signal_channels(capture); i++)
        gpu_upload(scene->gpu, &scene->reference[i], &capture->reference[i]);
    if (capture->inputs[ROLE_ID].present)
        gpu_upload(scene->gpu, &scene->ids, &capture->ids[0]);
}

void scene_next_layer(Scene *scene) {
    if (scene->layers < 2)
        return;
    Level near = scene->low;
    scene->low = scene->far;
    scene->low.width = near.width;
    scene->low.height = near.height;
    scene->far = near;
}

static void unload_level(Gpu *gpu, Level *level) {
    gpu_return_host_memory(gpu, &level->keys);
    gpu_return_host_memory(gpu, &level->picks);
    for (int i = 0; i < 3; i++)
        gpu_return_host_memory(gpu, &level->normals[i]);
    for (int i = 0; i < MAX_CHANNELS; i++)
        gpu_return_host_memory(gpu, &level->signal[i]);
}

void scene_unload(Scene *scene) {
    scene_wait_for_scores(scene);
    unload_level(scene->gpu, &scene->full);
    unload_level(scene->gpu, &scene->low);
    unload_level(scene->gpu, &scene->far);
    for (int i = 0; i < MAX_CHANNELS; i++) {
        gpu_return_host_memory(scene->gpu, &scene->results[i]);
        gpu_return_host_memory(scene->gpu, &scene->reference[i]);
    }
    gpu_return_host_memory(scene->gpu, &scene->ids);
    scene->capture = NULL;
}

void scene_wait_for_scores(Scene *scene) {
    task_wait(&scene->late.task);
    scene->late.reads = NULL;
}

void scene_start_result(Scene *scene, int channel) {
    GpuBuffer **result = scene_result(scene, channel), *last = *result;
    scene->result_was_loaded = false;
    if (last && last == scene->late.reads) {
        *result = scene->late.spare;
        scene->late.spare = last;
    }
}

void scene_make_room(Scene *scene) {
    scene_wait_for_scores(scene);
    gpu_release(scene->gpu, &scene->late.spare);
    plane_free(&scene->host.moments);
    scene->host.has_moments = false;
}

void scene_load_result(Scene *scene, int channel, const Plane *plane) {
    scene_wait_for_scores(scene);
    scene->result_was_loaded = true;
    gpu_upload(scene->gpu, scene_result(scene, channel), plane);
}

bool scene_finish(Scene *scene, Error *error) {
    scene_wait_for_scores(scene);
    return gpu_finish(scene->gpu, error);
}

bool scene_recover(Scene *scene) {
    return gpu_recover(scene->gpu);
}

static GpuBuffer *buffer_of(Scene *scene, ScenePlane which, int index) {
    switch (which) {
    case READ_SIGNAL: return level_signal(&scene->full, index);
    case READ_RESULT: return *scene_result(scene, index);
    case READ_LOW_KEYS: return scene->low.keys;
    case READ_LOW_NORMALS: return scene->low.normals[index];
    case READ_LOW_SIGNAL: return level_signal(&scene->low, index);
    case READ_SSAO_EDGES: return scene->full.edges;
    case READ_FLIP_MAP: break;
    }
    return scene->scratch.flip_map;
}

bool scene_read(Scene *scene, ScenePlane which, int index, Plane *plane, Error *error) {
    if (which == READ_FLIP_MAP && scene->scores_on_host)
        return scene_finish(scene, error) && plane_copy(plane, &scene->host.flip_map, error);
    return gpu_download(scene->gpu, buffer_of(scene, which, index), plane, error);
}

bool scene_view_result(Scene *scene, int channel, Plane *view) {
    return gpu_view(scene->gpu, *scene_result(scene, channel), &scene->host.results[channel], view);
}

int scene_submits(const Scene *scene) {
    return gpu_submits(scene->gpu);
}

int scene_take_times(Scene *scene, KernelTime times[MAX_KERNELS]) {
    return gpu_take_kernel_times(scene->gpu, times);
}

Grid scene_grid(const Scene *scene, const Variant *variant) {
    return (Grid){.width = scene->full.width,
                  .height = scene->full.height,
                  .lowWidth = scene->low.width,
                  .lowHeight = scene->low.height,
                  .shiftX = scene->shift.x,
                  .shiftY = scene->shift.y,
                  .depthThreshold = variant ? (float)variant->depth_threshold : 0,
                  .normalThreshold = variant ? (float)variant->normal_threshold : 0};
}

Dispatch scene_dispatch(const Scene *scene, const char *kernel, const Level *level,
                        const Grid *grid) {
    Dispatch dispatch = {.kernel = kernel_named(kernel),
                         .constants = {scene->scale, scene->capture->has_normals},
                         .inputs = {[IN_KEYS] = level->keys},
                         .params = grid,
                         .params_size = sizeof *grid};
    for (int i = 0; i < 3; i++)
        dispatch.inputs[IN_NORMALS + i] = level->normals[i];
    return dispatch;
}
