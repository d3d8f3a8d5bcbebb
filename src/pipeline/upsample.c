#include "pipeline/upsample.h"

#include "pipeline/passes.h"
#include "pipeline/scene_parts.h"

static PassRun pass_of(const Variant *variant, int entry) {
    return (PassRun){.strategy = variant->up, .entry = entry, .variant = variant};
}

// It depends on neither the picks nor the signal, so it serves every downsample and channel.
static void run_pixel_pass(Scene *scene, const Variant *variant) {
    if (variants_agree_at(&scene->cache.pixel_pass, variant, STAGE_UP))
        return;
    double start = gpu_milliseconds(scene->gpu);
    PassRun run = pass_of(variant, ENTRY_PIXEL_PASS);
    gpu_reserve(scene->gpu, &scene->scratch.pixel_pass, scene->full.width, scene->full.height);
    run.outputs[0] = scene->scratch.pixel_pass;
    run.fetches = pass_counter(scene, &scene->counter.pixel_pass, 0);
    pass_run(scene, &run);
    scene->cache.pixel_pass = *variant;
    scene->cache.pixel_pass_time = gpu_lap(scene->gpu, &start);
}

static void run_on_level(Scene *scene, const Variant *variant, int entry, int channel,
                         GpuBuffer **result, uint64_t *fetches) {
    PassRun run = pass_of(variant, entry);
    run.fetches = fetches;
    gpu_reserve(scene->gpu, result, scene->full.width, scene->full.height);
    run.low = &scene->low;
    run.signal = level_signal(&scene->low, channel);
    run.outputs[OUT_PLANES] = *result;
    pass_run_after_texel_passes(scene, run);
}

static void blend_layers(Scene *scene, GpuBuffer **result, uint64_t *fetches) {
    enum { FETCHES = 11 }; // it has no branch: a key, four of each layer's, and both results
    Grid grid = scene_grid(scene, NULL);
    Dispatch dispatch = scene_dispatch(scene, "blend_layers", &scene->full, &grid);
    gpu_reserve(scene->gpu, result, grid.width, grid.height);
    dispatch.inputs[IN_LOW_KEYS] = scene->low.keys;
    dispatch.inputs[IN_SOURCES] = scene->far.keys;
    dispatch.inputs[IN_SOURCES + 1] = scene->scratch.layer_results[0];
    dispatch.inputs[IN_SOURCES + 2] = scene->scratch.layer_results[1];
    dispatch.outputs[OUT_PLANES] = *result;
    dispatch.columns = grid.width;
    dispatch.rows = grid.height;
    dispatch.fetches = FETCHES;
    gpu_dispatch(scene->gpu, &dispatch);
    if (fetches)
        *fetches += (uint64_t)FETCHES * (uint64_t)grid.width * (uint64_t)grid.height;
}

static void reshade(Scene *scene, const Variant *variant, int channel) {
    enum { FETCHES_PER_PIXEL = 5 * 4 + 4 }; // its own and four taps' guides, and their picks
    Grid grid = scene_grid(scene, variant);
    Dispatch dispatch = scene_dispatch(scene, "reshade", &scene->full, &grid);
    dispatch.constants[CONSTANT_HAS_IDS] = scene->capture->inputs[ROLE_ID].present;
    dispatch.columns = grid.width;
    dispatch.rows = divide_up(grid.height, RESHADE_ROWS);
    dispatch.fetches = FETCHES_PER_PIXEL * RESHADE_ROWS;
    gpu_reserve(scene->gpu, &scene->scratch.reshade_counts, dispatch.columns, dispatch.rows);
    dispatch.inputs[IN_IDS] = scene->ids;
    dispatch.inputs[IN_PICKS] = scene->low.picks;
    dispatch.constants[CONSTANT_PLANES] = scene->layers;
    dispatch.inputs[IN_SOURCES] = scene->far.picks;
    dispatch.inputs[IN_REFERENCE] = scene->full.signal[channel];
    dispatch.outputs[OUT_PLANES] = *scene_result(scene, channel);
    dispatch.outputs[OUT_SUMS] = scene->scratch.reshade_counts;
    gpu_dispatch(scene->gpu, &dispatch);
}

void upsample(Scene *scene, const Variant *variant, int channel) {
    bool has_pixel_pass = strategy_declares(variant->up, variant->scale)->pixel_pass.function[0];
    scene_start_result(scene, channel);
    if (has_pixel_pass)
        run_pixel_pass(scene, variant);
    if (channel == 0) // a pair run alone would pay for what it shares here
        scene->times.up = has_pixel_pass ? scene->cache.pixel_pass_time : 0;
    uint64_t *fetches = pass_counter(scene, &scene->counter.up, channel);
    if (fetches && has_pixel_pass)
        *fetches = scene->counter.pixel_pass;
    double start = gpu_milliseconds(scene->gpu);
    for (int layer = 0; layer < scene->layers; layer++, scene_next_layer(scene))
        run_on_level(scene, variant, ENTRY_MAIN, channel,
                     scene->layers > 1 ? &scene->scratch.layer_results[layer]
                                       : scene_result(scene, channel),
                     fetches);
    if (scene->layers > 1)
        blend_layers(scene, scene_result(scene, channel), fetches);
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
    scene_start_result(scene, 0);
    run_on_level(scene, variant, ENTRY_MASK, 0, scene_result(scene, 0), NULL);
}

bool upsample_reshaded_fraction(Scene *scene, double *fraction, Error *error) {
    Plane *counts = &scene->host.reshade_counts;
    if (!gpu_download(scene->gpu, scene->scratch.reshade_counts, counts, error))
        return false;
    *fraction = plane_sum(counts) / ((double)scene->full.width * scene->full.height);
    return true;
}

bool upsample_read_offsets(Scene *scene, Plane offsets[2], Error *error) {
    if (!gpu_download(scene->gpu, scene->scratch.pixel_pass, &offsets[0], error) ||
        !plane_resize(&offsets[1], offsets[0].width, offsets[0].height, error))
        return false;
    for (size_t i = 0, length = plane_length(offsets); i < length; i++) {
        int code = (int)offsets[0].pixels[i]; // as retouch.glsl packs it
        offsets[0].pixels[i] = (float)((code & 7) - 3) / 3;
        offsets[1].pixels[i] = (float)((code >> 3) - 3) / 3;
    }
    return true;
}
