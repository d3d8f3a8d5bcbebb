#include "pipeline/downsample.h"

#include <string.h>

#include "capture/checks/agreement.h"
#include "capture/signal.h"
#include "pipeline/blur.h"
#include "pipeline/passes.h"
#include "pipeline/scene_parts.h"
#include "pipeline/ssao.h"

static void start_level(Scene *scene, int scale, int layers, int width, int height) {
    scene->scale = scale;
    scene->low.width = width;
    scene->low.height = height;
    scene->cache.picks = scene->cache.blur = (Variant){0};
    scene->low.is_blurred = scene->far.is_blurred = false;
    scene->low.has_guides = scene->far.has_guides = false;
    scene->low.picks_are_guessed = scene->far.picks_are_guessed = false;
    scene->layers = layers;
    gpu_reserve(scene->gpu, &scene->low.picks, width, height);
    if (layers > 1)
        gpu_reserve(scene->gpu, &scene->far.picks, width, height);
}

void downsample_pick_again(Scene *scene, const Variant *variant) {
    PassRun run = {.strategy = variant->down,
                   .variant = variant,
                   .low = &scene->low,
                   .outputs = {scene->low.picks},
                   .fetches = pass_counter(scene, &scene->counter.down, 0)};
    if (pass_picks_keys(scene, variant->down, variant)) {
        gpu_reserve(scene->gpu, &scene->low.keys, scene->low.width, scene->low.height);
        run.outputs[1] = scene->low.keys;
    }
    pass_run(scene, &run);
    // No two texels of a turn are neighbours, so it works in place.
    int rounds = strategy_declares(variant->down, variant->scale)->repick_rounds;
    for (run.entry = ENTRY_REPICK; run.turn < 4 * rounds; run.turn++)
        pass_run(scene, &run);
    run.entry = ENTRY_FAR_LAYER;
    run.outputs[0] = scene->far.picks;
    if (scene->layers > 1)
        pass_run(scene, &run);
}

enum { GATHER_KEYS = 1, GATHER_NORMALS = 2, GATHER_SIGNAL = 4 };
enum { PLANES_AT_ONCE = 4 };

static Dispatch gather_kernel(int scale, int planes) {
    return (Dispatch){.kernel = kernel_named("gather"),
                      .constants = {[CONSTANT_SCALE] = scale, [CONSTANT_PLANES] = planes}};
}

void downsample_prepare(Scene *scene, const Variant *variant) {
    Dispatch most = gather_kernel(variant->scale, PLANES_AT_ONCE);
    passes_prepare(scene, variant->down, variant);
    gpu_prepare(scene->gpu, &most);
}

static void gather_planes(Scene *scene, GpuBuffer *const *full, GpuBuffer **const *low, int count) {
    Grid grid = scene_grid(scene, NULL);
    Dispatch dispatch = gather_kernel(scene->scale, count);
    dispatch.inputs[IN_PICKS] = scene->low.picks;
    dispatch.params = &grid;
    dispatch.params_size = sizeof grid;
    dispatch.columns = divide_up(scene->low.width, 4);
    dispatch.rows = scene->low.height;
    dispatch.fetches = 4 * (1 + count);
    for (int i = 0; i < count; i++) {
        gpu_reserve(scene->gpu, low[i], scene->low.width, scene->low.height);
        dispatch.inputs[IN_SOURCES + i] = full[i];
        dispatch.outputs[i] = *low[i];
    }
    gpu_dispatch(scene->gpu, &dispatch);
}

// Copies the picked pixels of the planes that `wanted` names, as far as the frame has them.
static void gather(Scene *scene, unsigned wanted) {
    Level *full = &scene->full, *low = &scene->low;
    GpuBuffer *from[1 + 3 + MAX_CHANNELS], **to[COUNT_OF(from)];
    int count = 0;
    if (wanted & GATHER_KEYS)
        from[count] = full->keys, to[count++] = &low->keys;
    for (int i = 0; (wanted & GATHER_NORMALS) && scene->capture->has_normals && i < 3; i++)
        from[count] = full->normals[i], to[count++] = &low->normals[i];
    for (int i = 0; (wanted & GATHER_SIGNAL) && i < scene->channels; i++)
        from[count] = full->signal[i], to[count++] = &low->signal[i];
    for (int first = 0; first < count; first += PLANES_AT_ONCE)
        gather_planes(scene, from + first, to + first, min_int(count - first, PLANES_AT_ONCE));
}

static void pick_and_gather(Scene *scene, const Variant *variant, int width, int height,
                            unsigned wanted) {
    start_level(scene, variant->scale, 1 + strategy_has_layers(variant->down, variant->scale),
                width, height);
    downsample_pick_again(scene, variant);
    wanted |= pass_picks_keys(scene, variant->down, variant) ? 0 : GATHER_KEYS;
    for (int layer = 0; layer < scene->layers; layer++, scene_next_layer(scene))
        gather(scene, wanted);
}

void downsample_guides(Scene *scene, const Variant *variant, int width, int height) {
    pick_and_gather(scene, variant, width, height, GATHER_NORMALS);
}

static void sample_signal(Scene *scene, const Variant *variant, const SsaoParams *ssao) {
    double start = gpu_milliseconds(scene->gpu);
    pick_and_gather(scene, variant, divide_up(scene->full.width, variant->scale),
                    divide_up(scene->full.height, variant->scale),
                    GATHER_NORMALS | (variant->computes_ao ? 0 : GATHER_SIGNAL));
    scene->times.down = gpu_lap(scene->gpu, &start);
    for (int layer = 0; variant->computes_ao && layer < scene->layers;
         layer++, scene_next_layer(scene))
        ssao_compute(scene, ssao);
    scene->times.ssao = gpu_lap(scene->gpu, &start);
    scene->cache.picks = *variant;
}

void downsample(Scene *scene, const Variant *variant, const SsaoParams *ssao) {
    if (!variants_share_picks(&scene->cache.picks, variant))
        sample_signal(scene, variant, ssao);
    blur(scene, variant);
}

static void adopt_guides(Scene *scene, const LowBuffers *low) {
    const Capture *buffers = &low->buffers;
    gpu_upload(scene->gpu, &scene->low.keys, &buffers->keys);
    for (int i = 0; buffers->has_normals && i < 3; i++)
        gpu_upload(scene->gpu, &scene->low.normals[i], &buffers->normals[i]);
    scene->low.picks_are_guessed = !low->has_picks;
    if (low->has_picks) {
        gpu_upload(scene->gpu, &scene->low.picks, &low->picks);
    } else {
        Grid grid = scene_grid(scene, NULL);
        Dispatch dispatch = scene_dispatch(scene, "find_picks", &scene->full, &grid);
        dispatch.outputs[OUT_PLANES] = scene->low.picks;
        dispatch.columns = grid.lowWidth;
        dispatch.rows = grid.lowHeight;
        dispatch.fetches = 4 * low->scale * low->scale;
        dispatch.constants[CONSTANT_HAS_NORMALS] =
            scene->capture->has_normals && buffers->has_normals;
        dispatch.inputs[IN_LOW_KEYS] = scene->low.keys;
        for (int i = 0; i < 3; i++)
            dispatch.inputs[IN_LOW_NORMALS + i] = scene->low.normals[i];
        gpu_dispatch(scene->gpu, &dispatch);
    }
    if (!buffers->has_normals)
        gather(scene, GATHER_NORMALS);
}

void downsample_adopt_signal(Scene *scene, const LowBuffers *low) {
    scene->channels = low->buffers.channels;
    for (; low; low = low->far, scene_next_layer(scene))
        for (int i = 0; i < scene->channels; i++)
            gpu_upload(scene->gpu, &scene->low.signal[i], &low->buffers.signal[i]);
}

static bool clean_signal(LowBuffers *low, double peak, Warnings *warnings, Error *error) {
    Capture *buffers = &low->buffers;
    if (!low->cleaned)
        agreement_check_one(&buffers->keys, &buffers->inputs[buffers->signal_role], buffers->signal,
                            buffers->signal_role == ROLE_AO && low->has_keys ? EDGES_SHADED
                                                                             : EDGES_FILTERED,
                            "low-signal", &buffers->warnings);
    if (!low->cleaned &&
        !signal_clean(&buffers->inputs[buffers->signal_role], buffers->signal_role, peak,
                      &buffers->keys, buffers->signal, &buffers->warnings, error))
        return false;
    for (int i = 0; i < buffers->warnings.count; i++)
        warnings_add(warnings, "%s", buffers->warnings.messages[i]);
    buffers->warnings.count = 0;
    low->cleaned = true;
    return true;
}

bool downsample_adopt(Scene *scene, LowBuffers *low, const Variant *variant, double peak,
                      Warnings *warnings, Error *error) {
    Capture *buffers = &low->buffers;
    scene->times = (StageTimes){0};
    if (low->has_keys) {
        start_level(scene, low->scale, low->far ? 2 : 1, buffers->width, buffers->height);
        for (const LowBuffers *layer = low; layer; layer = layer->far, scene_next_layer(scene))
            adopt_guides(scene, layer);
    } else {
        downsample_guides(scene, variant, buffers->width, buffers->height);
        scene->low.picks_are_guessed = true;
        if (!scene_read(scene, READ_LOW_KEYS, 0, &buffers->keys, error))
            return false;
    }
    for (LowBuffers *layer = low; layer; layer = layer->far)
        if (!clean_signal(layer, peak, warnings, error))
            return false;
    downsample_adopt_signal(scene, low);
    return true;
}

bool downsample_read_picks(Scene *scene, Plane offsets[2], Error *error) {
    if (!gpu_download(scene->gpu, scene->low.picks, &offsets[0], error) ||
        !plane_resize(&offsets[1], offsets[0].width, offsets[0].height, error))
        return false;
    size_t length = plane_length(&offsets[0]);
    for (size_t i = 0; i < length; i++) {
        uint32_t packed = 0;
        memcpy(&packed, &offsets[0].pixels[i], sizeof packed);
        offsets[0].pixels[i] = (float)(PICK_X(packed));
        offsets[1].pixels[i] = (float)(PICK_Y(packed));
    }
    return true;
}
