#include "pipeline/blur.h"

#include "pipeline/passes.h"

static void blur_level(Scene *scene, const Variant *variant, Level *level, int channels,
                       uint64_t *fetches) {
    level->is_blurred = variant_blurs(variant);
    for (int c = 0; level->is_blurred && c < channels; c++) {
        gpu_reserve(scene->gpu, &level->blurred[c], level->width, level->height);
        pass_run_after_texel_passes(scene, (PassRun){.strategy = variant->blur,
                                                     .entry = ENTRY_MAIN,
                                                     .variant = variant,
                                                     .low = level,
                                                     .signal = level->signal[c],
                                                     .outputs = {level->blurred[c]},
                                                     .fetches = c ? NULL : fetches});
    }
}

static void join_guides(Scene *scene, Level *low) {
    Grid grid = scene_grid(scene, NULL);
    Dispatch dispatch = {.kernel = kernel_named("join_guides"),
                         .inputs[IN_LOW_KEYS] = low->keys,
                         .params = &grid,
                         .params_size = sizeof grid,
                         .columns = divide_up(low->width, 4),
                         .rows = low->height,
                         .fetches = 4};
    for (int i = 0; i < 3; i++)
        dispatch.inputs[IN_LOW_NORMALS + i] = low->normals[i];
    gpu_reserve(scene->gpu, &low->guides, 4 * plane_stride(low->width), low->height);
    dispatch.outputs[OUT_PLANES] = low->guides;
    gpu_dispatch(scene->gpu, &dispatch);
    low->has_guides = true;
}

static void blur_layers(Scene *scene, const Variant *variant, int channels) {
    uint64_t *fetches = pass_counter(scene, &scene->counter.blur, 0);
    for (int layer = 0; layer < scene->layers; layer++, scene_next_layer(scene)) {
        if (variant_blurs(variant) && pass_joins_guides(scene, variant->blur, variant) &&
            !scene->low.has_guides)
            join_guides(scene, &scene->low);
        blur_level(scene, variant, &scene->low, channels, fetches);
    }
}

void blur(Scene *scene, const Variant *variant) {
    if (variants_agree_at(&scene->cache.blur, variant, STAGE_BLUR))
        return;
    double start = gpu_milliseconds(scene->gpu);
    blur_layers(scene, variant, scene->channels);
    scene->times.blur = gpu_lap(scene->gpu, &start);
    scene->cache.blur = *variant;
}

void blur_again(Scene *scene, const Variant *variant) {
    blur_layers(scene, variant, 1);
}

void blur_frame(Scene *scene, const Variant *variant) {
    blur_level(scene, variant, &scene->full, scene->channels, NULL);
}
