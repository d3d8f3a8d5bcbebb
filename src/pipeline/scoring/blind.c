// The PSNR against the capture's own signal, over the pixels that no texel picked.
#include "pipeline/scene_parts.h"
#include "pipeline/scoring/measure.h"
#include "scores/host.h"

static void blind_on_device(Scene *scene, int channel, Plane *sums) {
    Grid grid = scene_grid(scene, NULL);
    int rows = divide_up(grid.height, SUM_ROWS);
    gpu_reserve(scene->gpu, &scene->scratch.blind_sums, 2 * grid.width, rows);
    gpu_dispatch(
        scene->gpu,
        &(Dispatch){
            .kernel = kernel_named("blind"),
            .constants = {[CONSTANT_SCALE] = scene->scale, [CONSTANT_PLANES] = scene->layers},
            .inputs = {[IN_REFERENCE] = scene->full.signal[channel],
                       [IN_TEST] = *scene_result(scene, channel),
                       [IN_PICKS] = scene->low.picks,
                       [IN_SOURCES] = scene->far.picks},
            .outputs[OUT_SUMS] = scene->scratch.blind_sums,
            .params = &grid,
            .params_size = sizeof grid,
            .columns = grid.width,
            .rows = rows,
            .fetches = (2 + scene->layers) * SUM_ROWS});
    gpu_download_later(scene->gpu, scene->scratch.blind_sums, sums);
}

static void blind_on_host(Scene *scene, int channel, Plane *sums) {
    GpuBuffer *layers[] = {scene->low.picks, scene->far.picks};
    Plane result, picks[COUNT_OF(layers)];
    Error error;
    bool seen = scene_view_result(scene, channel, &result);
    for (int i = 0; seen && i < min_int(scene->layers, COUNT_OF(layers)); i++)
        seen = gpu_view(scene->gpu, layers[i], &scene->host.picks[i], &picks[i]);
    if (seen && !host_blind((BlindWork){&scene->capture->signal[channel], &result, picks,
                                        scene->layers, scene->scale, sums},
                            &error))
        gpu_fail(scene->gpu, &error, true);
}

void measure_blind(Scene *scene, const Variant *variant, int channel, Measurement *measurement) {
    bool picks_are_known = !variant->finished && !scene->low.picks_are_guessed &&
                           !(scene->layers > 1 && scene->far.picks_are_guessed);
    // A reshaded pixel is a copy of the signal, noise and all, and would count as perfect.
    measurement->blind = picks_are_known && !variant->reshade ? BLIND_MEASURED : BLIND_UNDEFINED;
    if (measurement->blind == BLIND_MEASURED)
        (scene->scores_on_host ? blind_on_host : blind_on_device)(
            scene, channel, &measurement->blind_sums[channel]);
}

double blind_finish(const Measurement *measurement, int channel) {
    const Plane *strips = &measurement->blind_sums[channel];
    double sums[2] = {0}; // the squares, and the pixels
    for (int y = 0; measurement->blind == BLIND_MEASURED && y < strips->height; y++)
        for (int x = 0; x < strips->width; x++)
            sums[x % 2] += plane_row(strips, y)[x];
    return sums[1] > 0 ? score_decibels(sums[0] / sums[1], measurement->peak) : NAN;
}
