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

static void blur_layers(Scene *scene, const Variant *variant, int channels) {
    uint64_t *fetches = pass_counter(scene, &scene->counter.blur, 0);
    for (int layer = 0; layer < scene->layers; layer++, scene_next_layer(scene))
        blur_level(scene, variant, &scene->low, channels, fetches);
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
