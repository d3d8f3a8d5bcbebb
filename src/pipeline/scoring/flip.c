// FLIP's passes, over bands of rows, which keep its memory small.
#include <string.h>

#include "pipeline/scene_parts.h"
#include "pipeline/scoring/measure.h"
#include "scores/flip_filters.h"
#include "scores/host.h"

enum { BAND_PIXELS = 1 << 19, LEAST_BAND_ROWS = 16 };

static void run_band(Scene *scene, Dispatch pass, int rows, int reach) {
    GpuBuffer **bands = scene->scratch.flip_bands;
    int width = scene->full.width, haloed = rows + 2 * reach;
    for (int i = 0; i < (scene->channels > 1 ? 3 : 2); i++)
        gpu_reserve(scene->gpu, &bands[i], 4 * width, 2 * haloed);
    const struct {
        const char *kernel;
        GpuBuffer *from[2], *to[2];
        int columns, rows, fetches;
    } passes[] = {
        {"flip_opponents", {0}, {bands[0]}, width, haloed, 8},
        {"flip_rows", {bands[0]}, {bands[1], bands[2]}, divide_up(width, 4), 2 * haloed, 6 * reach},
        {"flip_errors",
         {bands[1], bands[2]},
         {scene->scratch.flip_map},
         width,
         divide_up(rows, 4),
         16 * reach},
    };
    for (int i = 0; i < COUNT_OF(passes); i++) {
        pass.kernel = kernel_named(passes[i].kernel);
        memcpy((void *)&pass.inputs[IN_SOURCES], passes[i].from, sizeof passes[i].from);
        memcpy((void *)&pass.outputs[OUT_PLANES], passes[i].to, sizeof passes[i].to);
        pass.columns = passes[i].columns;
        pass.rows = passes[i].rows;
        pass.fetches = passes[i].fetches;
        gpu_dispatch(scene->gpu, &pass);
    }
}

static void sum_map(Scene *scene, const Grid *grid, Plane *sums) {
    DeviceScratch *scratch = &scene->scratch;
    int columns = divide_up(grid->width, 4), rows = divide_up(grid->height, SUM_ROWS);
    gpu_reserve(scene->gpu, &scratch->flip_sums, columns, rows);
    gpu_dispatch(scene->gpu, &(Dispatch){.kernel = kernel_named("sum_plane"),
                                         .inputs[IN_SOURCES] = scratch->flip_map,
                                         .outputs[OUT_SUMS] = scratch->flip_sums,
                                         .params = grid,
                                         .params_size = sizeof *grid,
                                         .columns = columns,
                                         .rows = rows,
                                         .fetches = SUM_ROWS});
    gpu_download_later(scene->gpu, scratch->flip_sums, sums);
}

static void flip_on_device(Scene *scene, double pixels_per_degree, Measurement *measurement) {
    float taps[MOST_FLIP_TAPS * FLIP_FILTERS] = {0};
    struct {
        Grid grid;
        FLIP_FIELDS
    } push = {.grid = scene_grid(scene, NULL),
              .peak = (float)measurement->peak,
              .reach = flip_filters(pixels_per_degree, taps)};
    gpu_upload_values(scene->gpu, &scene->scratch.flip_filters, taps,
                      (2 * push.reach + 4) * FLIP_FILTERS);
    gpu_reserve(scene->gpu, &scene->scratch.flip_map, push.grid.width, push.grid.height);
    Dispatch pass = {.constants[CONSTANT_PLANES] = min_int(scene->channels, 3),
                     .inputs[IN_WEIGHTS] = scene->scratch.flip_filters,
                     .params = &push,
                     .params_size = sizeof push};
    for (int c = 0; c < pass.constants[CONSTANT_PLANES]; c++) {
        pass.inputs[IN_REFERENCE + c] = scene_reference(scene, c);
        pass.inputs[IN_TEST + c] = scene->results[c];
    }
    int most_rows = max_int(BAND_PIXELS / push.grid.width, LEAST_BAND_ROWS);
    for (; push.bandTop < push.grid.height; push.bandTop += most_rows) {
        push.bandRows = min_int(most_rows, push.grid.height - push.bandTop);
        run_band(scene, pass, push.bandRows, push.reach);
    }
    sum_map(scene, &push.grid, &measurement->flip_sums);
}

void measure_flip(Scene *scene, double pixels_per_degree, Measurement *measurement) {
    Plane results[MAX_CHANNELS];
    Error error;
    measurement->has_flip = true;
    if (!scene->scores_on_host) {
        flip_on_device(scene, pixels_per_degree, measurement);
        return;
    }
    for (int c = 0; c < scene->channels; c++)
        if (!scene_view_result(scene, c, &results[c]))
            return;
    if (!host_flip((FlipParams){capture_reference(scene->capture), results, scene->channels,
                                measurement->peak, pixels_per_degree, &measurement->flip_sums,
                                &scene->host.flip_map},
                   &error))
        gpu_fail(scene->gpu, &error, true);
}
