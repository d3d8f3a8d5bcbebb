#include "pipeline/upsample.h"

#include <string.h>

// For the kernels that include surfaces.glsl.
static Dispatch on_surfaces(const Scene *scene, const char *kernel, const Grid *grid) {
    Dispatch dispatch = scene_dispatch(scene, kernel, &scene->full, grid);
    dispatch.constants[CONSTANT_HAS_IDS] = scene->capture->inputs[ROLE_ID].present;
    dispatch.inputs[IN_IDS] = scene->ids;
    return dispatch;
}

// The field depends on neither the picks nor the signal, so it is built once a frame.
static void prepare_offsets(Scene *scene, const Variant *variant) {
    if (scene->held.has_offsets && scene->held.offsets_threshold == variant->depth_threshold)
        return;
    double start = gpu_milliseconds(scene->gpu);
    Grid grid = scene_grid(scene, variant);
    Dispatch dispatch = on_surfaces(scene, "retouch_offsets", &grid);
    dispatch.constants[CONSTANT_SCALE] = 1;
    dispatch.columns = divide_up(grid.width, 4);
    dispatch.rows = grid.height;
    dispatch.cost = 80;
    gpu_reserve(scene->gpu, &scene->scratch.offsets, dispatch.columns, dispatch.rows);
    dispatch.outputs[OUT_PLANES] = scene->scratch.offsets;
    gpu_dispatch(scene->gpu, &dispatch);
    scene->held.has_offsets = true;
    scene->held.offsets_threshold = variant->depth_threshold;
    scene->held.offsets_time = gpu_lap(scene->gpu, &start);
}

static void prepare_patches(Scene *scene) {
    if (scene->held.has_patches)
        return;
    double start = gpu_milliseconds(scene->gpu);
    Grid grid = scene_grid(scene, NULL);
    Dispatch dispatch = scene_dispatch(scene, "gather_patches", &scene->full, &grid);
    dispatch.inputs[IN_PICKS] = scene->picks;
    dispatch.columns = grid.lowWidth;
    dispatch.rows = grid.lowHeight;
    dispatch.cost = 12;
    for (int i = 0; i < 2; i++) {
        gpu_reserve(scene->gpu, &scene->scratch.patches[i], 4 * plane_stride(grid.lowWidth),
                    grid.lowHeight);
        dispatch.outputs[i] = scene->scratch.patches[i];
    }
    gpu_dispatch(scene->gpu, &dispatch);
    scene->held.has_patches = true;
    scene->held.patches_time = gpu_lap(scene->gpu, &start);
}

// `tile` is the side of the square of pixels that one invocation covers.
static void dispatch_tiles(Scene *scene, Dispatch *dispatch, int tile, int channel) {
    gpu_reserve(scene->gpu, scene_result(scene, channel), scene->full.width, scene->full.height);
    dispatch->inputs[IN_LOW_SIGNAL] = scene->low.signal[channel];
    dispatch->outputs[OUT_PLANES] = *scene_result(scene, channel);
    dispatch->columns = divide_up(scene->full.width, tile);
    dispatch->rows = divide_up(scene->full.height, tile);
    dispatch->cost = 100 * tile;
    gpu_dispatch(scene->gpu, dispatch);
}

// For the kernels that include upsample.glsl.
static void run_on_windows(Scene *scene, const Variant *variant, int channel, bool mask) {
    Grid grid = scene_grid(scene, variant);
    Dispatch dispatch = scene_dispatch(scene, variant->up->kernel, &scene->low, &grid);
    dispatch.constants[CONSTANT_HAS_NORMALS] = 0;
    dispatch.constants[CONSTANT_ENTRY] = mask;
    dispatch.inputs[0] = scene->full.keys;
    dispatch.inputs[IN_LOW_KEYS] = scene->low.keys;
    for (int i = 0; i < 3; i++)
        dispatch.inputs[IN_LOW_NORMALS + i] = scene->low.normals[i];
    dispatch_tiles(scene, &dispatch, 4, channel);
}

void upsample_prepare(Scene *scene, const Plan *plan) {
    for (int i = 0; i < plan->ups.count; i++)
        if (!(plan->ups.items[i]->traits & (READS_OFFSETS | READS_PATCHES)))
            gpu_prepare(scene->gpu, &(Dispatch){.kernel = kernel_named(plan->ups.items[i]->kernel),
                                                .constants = {(int32_t)plan->scales.values[0]}});
}

static void run_on_offsets(Scene *scene, const Variant *variant, int channel) {
    Grid grid = scene_grid(scene, variant);
    Dispatch dispatch = scene_dispatch(scene, variant->up->kernel, &scene->full, &grid);
    dispatch.inputs[IN_PASSES] = scene->scratch.offsets;
    dispatch.inputs[IN_PICKS] = scene->picks;
    dispatch_tiles(scene, &dispatch, 1, channel);
}

static void run_on_patches(Scene *scene, const Variant *variant, int channel) {
    Grid grid = scene_grid(scene, variant);
    Dispatch dispatch = scene_dispatch(scene, variant->up->kernel, &scene->full, &grid);
    dispatch.inputs[IN_PASSES] = scene->scratch.patches[0];
    dispatch.inputs[IN_PASSES + 1] = scene->scratch.patches[1];
    dispatch_tiles(scene, &dispatch, 2, channel);
}

static void reshade(Scene *scene, const Variant *variant, int channel) {
    Grid grid = scene_grid(scene, variant);
    Dispatch dispatch = on_surfaces(scene, "reshade", &grid);
    dispatch.columns = grid.width;
    dispatch.rows = divide_up(grid.height, RESHADE_ROWS);
    dispatch.cost = 24 * RESHADE_ROWS;
    gpu_reserve(scene->gpu, &scene->scratch.reshade_counts, dispatch.columns, dispatch.rows);
    dispatch.inputs[IN_PICKS] = scene->picks;
    dispatch.inputs[IN_REFERENCE] = scene->full.signal[channel];
    dispatch.outputs[OUT_PLANES] = *scene_result(scene, channel);
    dispatch.outputs[OUT_SUMS] = scene->scratch.reshade_counts;
    gpu_dispatch(scene->gpu, &dispatch);
}

void upsample(Scene *scene, const Variant *variant, int channel) {
    unsigned traits = variant->up->traits;
    if (traits & READS_OFFSETS)
        prepare_offsets(scene, variant);
    if (traits & READS_PATCHES)
        prepare_patches(scene);
    if (channel == 0) // a pair run alone would pay for what it shares here
        scene->times.up = (traits & READS_OFFSETS ? scene->held.offsets_time : 0) +
                          (traits & READS_PATCHES ? scene->held.patches_time : 0);
    double start = gpu_milliseconds(scene->gpu);
    if (traits & READS_PATCHES)
        run_on_patches(scene, variant, channel);
    else if (traits & READS_OFFSETS)
        run_on_offsets(scene, variant, channel);
    else
        run_on_windows(scene, variant, channel, false);
    if (variant->reshade)
        reshade(scene, variant, channel);
    scene->times.up += gpu_lap(scene->gpu, &start);
}

bool upsample_read(Scene *scene, const Variant *variant, Plane *planes, Error *error) {
    for (int c = 0; c < scene->channels; c++) {
        upsample(scene, variant, c);
        if (!scene_read(scene, READ_RESULT, c, &planes[c], error))
            return false;
    }
    return true;
}

void upsample_mask(Scene *scene, const Variant *variant) {
    run_on_windows(scene, variant, 0, true);
}

bool upsample_reshaded_fraction(Scene *scene, double *fraction, Error *error) {
    Plane *counts = &scene->scratch.readback;
    if (!gpu_download(scene->gpu, scene->scratch.reshade_counts, counts, error))
        return false;
    *fraction = plane_sum(counts) / ((double)scene->full.width * scene->full.height);
    return true;
}

bool upsample_read_offsets(Scene *scene, Plane offsets[2], Error *error) {
    if (!gpu_download(scene->gpu, scene->scratch.offsets, &scene->scratch.readback, error))
        return false;
    for (int axis = 0; axis < 2; axis++) {
        if (!plane_resize(&offsets[axis], scene->full.width, scene->full.height, error))
            return false;
        for (int y = 0; y < scene->full.height; y++)
            for (int x = 0; x < scene->full.width; x++) {
                uint32_t word = 0;
                memcpy(&word, &plane_row(&scene->scratch.readback, y)[x / 4], sizeof word);
                int sum = (int)(word >> (8 * (x % 4) + 4 * axis) & 15) - 3;
                plane_row(&offsets[axis], y)[x] = (float)sum / 3;
            }
    }
    return true;
}
