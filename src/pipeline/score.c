#include "pipeline/score.h"

// What score.comp writes for each strip.
enum {
    SSIM_LOSS,
    SQUARES,
    EDGE_SQUARES,
    GEOMETRY_SQUARES,
    WORST,
    WORST_AT,
    EDGE_PIXELS,
    GEOMETRY_PIXELS,
    STRIP_VALUES
};

static void keep_worst(Score *score, double error, int x, int y) {
    bool earlier = y < score->max_error_y || (y == score->max_error_y && x < score->max_error_x);
    if (error > score->max_error || (error == score->max_error && earlier)) {
        score->max_error = error;
        score->max_error_x = x;
        score->max_error_y = y;
    }
}

static Score finish(const Plane *strips, const ScoreParams *params) {
    Score score = {.has_regions = params->regions != NULL};
    double sums[STRIP_VALUES] = {0};
    for (int y = 0; y < strips->height; y++)
        for (int x = 0; x < strips->width / STRIP_VALUES; x++) {
            const float *strip = plane_row(strips, y) + (size_t)x * STRIP_VALUES;
            for (int i = 0; i < STRIP_VALUES; i++)
                sums[i] += strip[i];
            int at = (int)strip[WORST_AT];
            keep_worst(&score, strip[WORST], 4 * x + at % 4, y * STRIP_ROWS + at / 4);
        }
    double windows = (double)max_int(params->width - SSIM_WINDOW + 1, 0) *
                     max_int(params->height - SSIM_WINDOW + 1, 0);
    score.mse = sums[SQUARES] / ((double)params->width * params->height);
    score.ssim = windows > 0 ? 1 - sums[SSIM_LOSS] / windows : NAN;
    score.edge = (RegionScore){sums[EDGE_PIXELS], sums[EDGE_SQUARES] / sums[EDGE_PIXELS]};
    score.geometry =
        (RegionScore){sums[GEOMETRY_PIXELS], sums[GEOMETRY_SQUARES] / sums[GEOMETRY_PIXELS]};
    return score;
}

void score_prepare(Gpu *gpu, bool with_regions) {
    gpu_prepare(gpu, &(Dispatch){.kernel = kernel_named("score"),
                                 .constants = {[CONSTANT_HAS_REGIONS] = with_regions}});
}

bool score_buffers(Scene *scene, const ScoreParams *params, Score *score, Error *error) {
    struct {
        Grid grid;
        float peak;
    } push = {{.width = params->width, .height = params->height}, (float)params->peak};
    int columns = divide_up(params->width, 4), rows = divide_up(params->height, STRIP_ROWS);
    gpu_reserve(scene->gpu, &scene->sums, columns * STRIP_VALUES, rows);
    gpu_dispatch(scene->gpu,
                 &(Dispatch){.kernel = kernel_named("score"),
                             .constants = {[CONSTANT_HAS_REGIONS] = params->regions != NULL},
                             .inputs = {[IN_REFERENCE] = params->reference,
                                        [IN_TEST] = params->test,
                                        [IN_REGIONS] = params->regions},
                             .outputs = {[OUT_SUMS] = scene->sums},
                             .params = &push,
                             .params_size = sizeof push,
                             .columns = columns,
                             .rows = rows,
                             .cost = 16 * STRIP_ROWS});
    if (!gpu_download(scene->gpu, scene->sums, &scene->readback, error))
        return false;
    *score = finish(&scene->readback, params);
    return true;
}

static void prepare_regions(Scene *scene, const Variant *variant) {
    if (scene->regions_threshold == variant->depth_threshold)
        return;
    Grid grid = scene_grid(scene, variant);
    int columns = divide_up(grid.width, 4), rows = divide_up(grid.height, 4);
    gpu_reserve(scene->gpu, &scene->regions, columns, rows);
    gpu_dispatch(scene->gpu, &(Dispatch){.kernel = kernel_named("regions"),
                                         .inputs = {scene->full.keys},
                                         .outputs = {scene->regions},
                                         .params = &grid,
                                         .params_size = sizeof grid,
                                         .columns = columns,
                                         .rows = rows,
                                         .cost = 24});
    scene->regions_threshold = variant->depth_threshold;
}

bool score_result(Scene *scene, const Variant *variant, int channel, double peak, Score *score,
                  Error *error) {
    prepare_regions(scene, variant);
    ScoreParams params = {.reference = scene->full.signal[channel],
                          .test = scene->result,
                          .regions = scene->regions,
                          .width = scene->full.width,
                          .height = scene->full.height,
                          .peak = peak};
    return score_buffers(scene, &params, score, error);
}

Score score_combine(const Score *channels, int count) {
    Score all = channels[0];
    for (int i = 1; i < count; i++) {
        all.mse += channels[i].mse;
        all.ssim += channels[i].ssim;
        all.edge.mse += channels[i].edge.mse;
        all.geometry.mse += channels[i].geometry.mse;
        keep_worst(&all, channels[i].max_error, channels[i].max_error_x, channels[i].max_error_y);
    }
    all.mse /= count;
    all.ssim /= count;
    all.edge.mse /= count;
    all.geometry.mse /= count;
    return all;
}

double score_psnr(double mse, double peak) {
    return 10 * log10(peak * peak / mse);
}
