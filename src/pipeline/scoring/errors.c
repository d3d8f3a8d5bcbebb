// PSNR, SSIM, the regions and the worst pixel, which one kernel gives.
#include "pipeline/scene_parts.h"
#include "pipeline/scoring/measure.h"
#include "scores/host.h"

static void set_region(Scores *scores, ScoreId id, double pixels, double squares, double peak) {
    scores_set(scores, id - 1, pixels);
    scores_set(scores, id, score_decibels(squares / pixels, peak));
}

Scores errors_finish(const Measurement *measurement, int channel) {
    const Plane *strips = &measurement->error_sums[channel];
    Scores scores = {0};
    double sums[STRIP_VALUES] = {0}, peak = measurement->peak;
    for (int y = 0; y < strips->height; y++)
        for (int x = 0; x < strips->width / STRIP_VALUES; x++) {
            const float *strip = plane_row(strips, y) + (size_t)x * STRIP_VALUES;
            for (int i = 0; i < STRIP_VALUES; i++)
                sums[i] += strip[i];
            int at = (int)strip[STRIP_WORST_AT];
            scores_keep_worst(&scores, strip[STRIP_WORST], x * GROUP_WIDTH + at % GROUP_WIDTH,
                              y * STRIP_ROWS + at / GROUP_WIDTH);
        }
    double windows = (double)max_int(measurement->width - SSIM_WINDOW + 1, 0) *
                     max_int(measurement->height - SSIM_WINDOW + 1, 0);
    // Squares that underflow in single precision must not make two images equal.
    double squares =
        sums[STRIP_SQUARES] == 0 ? pow(scores.values[SCORE_MAX_ERROR], 2) : sums[STRIP_SQUARES];
    double mse = squares / ((double)measurement->width * measurement->height);
    scores_set(&scores, SCORE_MSE, mse);
    scores_set(&scores, SCORE_PSNR, score_decibels(mse, peak));
    if (measurement->has_ssim)
        scores_set(&scores, SCORE_SSIM, windows > 0 ? 1 - sums[STRIP_SSIM_LOSS] / windows : NAN);
    if (measurement->has_regions) {
        set_region(&scores, SCORE_EDGE, sums[STRIP_EDGE_PIXELS], sums[STRIP_EDGE_SQUARES], peak);
        set_region(&scores, SCORE_GEOMETRY, sums[STRIP_GEOMETRY_PIXELS],
                   sums[STRIP_GEOMETRY_SQUARES], peak);
    }
    return scores;
}

void measure_prepare(Scene *scene, unsigned with) {
    if (!scene->scores_on_host)
        gpu_prepare(scene->gpu,
                    &(Dispatch){.kernel = kernel_named("score"),
                                .constants = {[CONSTANT_HAS_REGIONS] = !!(with & WITH_REGIONS),
                                              [CONSTANT_HAS_SSIM] = !!(with & WITH_SSIM)}});
}

static void errors_on_device(Scene *scene, int channel, Measurement *measurement) {
    DeviceScratch *scratch = &scene->scratch;
    struct {
        Grid grid;
        SCORE_FIELDS
    } push = {scene_grid(scene, NULL), (float)measurement->peak};
    int groups = divide_up(push.grid.width, GROUP_WIDTH),
        rows = divide_up(push.grid.height, STRIP_ROWS);
    gpu_reserve(scene->gpu, &scratch->error_sums, groups * STRIP_VALUES, rows);
    gpu_dispatch(scene->gpu,
                 &(Dispatch){.kernel = kernel_named("score"),
                             .constants = {[CONSTANT_HAS_REGIONS] = measurement->has_regions,
                                           [CONSTANT_HAS_SSIM] = measurement->has_ssim},
                             .inputs = {[IN_REFERENCE] = scene_reference(scene, channel),
                                        [IN_TEST] = *scene_result(scene, channel),
                                        [IN_REGIONS] = scratch->regions},
                             .outputs[OUT_SUMS] = scratch->error_sums,
                             .params = &push,
                             .params_size = sizeof push,
                             .columns = push.grid.width,
                             .rows = rows,
                             .fetches = 2 * SSIM_WINDOW * (STRIP_ROWS + SSIM_WINDOW)});
    gpu_download_later(scene->gpu, scratch->error_sums, &measurement->error_sums[channel]);
}

// The pixels up to which memory is spent on speed: 8 bytes each for SSIM's moments, and 4 for a
// second result. The latter pays mostly while kernels compile, which a large frame outlasts.
enum { MOST_WITH_MOMENTS = 24 << 20, MOST_SCORED_LATE = 4 << 20 };

static void errors_on_host(Scene *scene, int channel, Measurement *measurement) {
    LateScoring *late = &scene->late;
    Error error;
    // Not scene_finish: the kernels must run before the wait, while the last result is scored.
    if (!gpu_finish(scene->gpu, &error))
        return;
    scene_wait_for_scores(scene);
    if (!scene_view_result(scene, channel, &late->result))
        return;
    int pixels = measurement->width * measurement->height;
    bool keeps_moments =
        measurement->has_ssim && scene->channels == 1 && pixels <= MOST_WITH_MOMENTS;
    late->work = (ErrorWork){.reference = &capture_reference(scene->capture)[channel],
                             .test = &late->result,
                             .regions = measurement->has_regions ? &scene->host.regions : NULL,
                             .with_ssim = measurement->has_ssim,
                             .peak = (float)measurement->peak,
                             .sums = &measurement->error_sums[channel],
                             .moments = keeps_moments ? &scene->host.moments : NULL,
                             .has_moments = keeps_moments && scene->host.has_moments};
    if (!host_reserve_errors(late->work, &error)) {
        gpu_fail(scene->gpu, &error, true);
        return;
    }
    scene->host.has_moments |= keeps_moments;
    bool is_a_copy = late->result.pixels == scene->host.results[channel].pixels;
    bool may_change = is_a_copy || scene->result_was_loaded;
    if (may_change || pixels > MOST_SCORED_LATE) {
        host_errors(&late->work);
    } else {
        late->reads = *scene_result(scene, channel);
        task_start(&late->task, host_errors, &late->work);
    }
}

void measure_errors(Scene *scene, int channel, Measurement *measurement) {
    if (scene->scores_on_host)
        errors_on_host(scene, channel, measurement);
    else
        errors_on_device(scene, channel, measurement);
}

static void regions_on_device(Scene *scene, double depth_threshold) {
    enum { QUADS_AROUND_TILE = 6 * 3 };
    Grid grid = scene_grid(scene, &(Variant){.depth_threshold = depth_threshold});
    int columns = divide_up(grid.width, 4), rows = divide_up(grid.height, 4);
    gpu_reserve(scene->gpu, &scene->scratch.regions, columns, rows);
    gpu_dispatch(scene->gpu, &(Dispatch){.kernel = kernel_named("regions"),
                                         .inputs[IN_KEYS] = scene->full.keys,
                                         .outputs[OUT_PLANES] = scene->scratch.regions,
                                         .params = &grid,
                                         .params_size = sizeof grid,
                                         .columns = columns,
                                         .rows = rows,
                                         .fetches = QUADS_AROUND_TILE});
}

void measure_find_regions(Scene *scene, double depth_threshold) {
    Error error;
    if (!scene->scores_on_host)
        regions_on_device(scene, depth_threshold);
    else if (!host_regions(&scene->capture->keys, depth_threshold, &scene->host.regions, &error))
        gpu_fail(scene->gpu, &error, true);
}
