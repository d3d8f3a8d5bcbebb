#include "pipeline/scene.h"

void scene_load(Scene *scene, const Capture *capture) {
    scene->capture = capture;
    scene->channels = capture->channels;
    scene->full.width = capture->width;
    scene->full.height = capture->height;
    scene->down = scene->blur = NULL;
    scene->regions_threshold = scene->offsets_threshold = NAN;
    scene->has_patches = false;
    scene->times = (StageTimes){0};
    gpu_upload(scene->gpu, &scene->full.keys, &capture->keys);
    for (int i = 0; capture->has_normals && i < 3; i++)
        gpu_upload(scene->gpu, &scene->full.normals[i], &capture->normals[i]);
    for (int i = 0; i < capture->channels; i++)
        gpu_upload(scene->gpu, &scene->full.signal[i], &capture->signal[i]);
    if (capture->inputs[ROLE_ID].present)
        gpu_upload(scene->gpu, &scene->ids, &capture->ids[0]);
}

void scene_unload(Scene *scene) {
    gpu_return_host_memory(scene->gpu, &scene->full.keys);
    for (int i = 0; i < 3; i++)
        gpu_return_host_memory(scene->gpu, &scene->full.normals[i]);
    for (int i = 0; i < MAX_CHANNELS; i++)
        gpu_return_host_memory(scene->gpu, &scene->full.signal[i]);
    gpu_return_host_memory(scene->gpu, &scene->ids);
    scene->capture = NULL;
}

void scene_free(Scene *scene) {
    plane_free(&scene->readback);
}

Grid scene_grid(const Scene *scene, const Variant *variant) {
    return (Grid){.width = scene->full.width,
                  .height = scene->full.height,
                  .lowWidth = scene->low.width,
                  .lowHeight = scene->low.height,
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
