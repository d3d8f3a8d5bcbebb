// FLIP's filters, and its passes over bands of rows, which keep its memory small.
#include <string.h>

#include "pipeline/scoring/measure.h"

enum { BAND_PIXELS = 1 << 19, LEAST_BAND_ROWS = 16 };

// In the order of a tap's two quads in flip.glsl.
enum { LUMINANCE, SMOOTH, SLOPE, CURVE, RED_GREEN, BLUE_WIDE, BLUE_NARROW, FILTERS = 8 };

// The Gaussians of contrast sensitivity, by their spread in square degrees.
static const double spreads[FILTERS] = {
    [LUMINANCE] = 0.0047, [RED_GREEN] = 0.0053, [BLUE_WIDE] = 0.04, [BLUE_NARROW] = 0.025};

static int reach_of(double pixels_a_degree) {
    return (int)ceil(3 * sqrt(spreads[BLUE_WIDE] / (2 * M_PI * M_PI)) * pixels_a_degree);
}

static double raw_weight(int filter, int distance, double pixels_a_degree) {
    if (spreads[filter] > 0)
        return exp(-pow(M_PI * distance / pixels_a_degree, 2) / spreads[filter]);
    double sigma = 0.041 * pixels_a_degree, x = distance / sigma; // half the width of an edge
    if (filter > CURVE || fabs((double)distance) > ceil(3 * sigma))
        return 0;
    return exp(-x * x / 2) * (filter == SLOPE ? -x : filter == CURVE ? x * x - 1 : 1);
}

// A filter's positive weights sum to 1 and its negative ones to -1. The halves of blue-yellow
// share that between them, once both axes are filtered.
static void fill_filters(double pixels_a_degree, int reach, float *taps) {
    double sums[FILTERS][2] = {{0}};
    for (int filter = 0; filter < FILTERS; filter++)
        for (int distance = -reach; distance <= reach; distance++) {
            double weight = raw_weight(filter, distance, pixels_a_degree);
            sums[filter][weight < 0] += fabs(weight);
        }
    double wide = 34.1 / sqrt(spreads[BLUE_WIDE]) * pow(sums[BLUE_WIDE][0], 2);
    double narrow = 13.5 / sqrt(spreads[BLUE_NARROW]) * pow(sums[BLUE_NARROW][0], 2);
    sums[BLUE_WIDE][0] /= sqrt(wide / (wide + narrow));
    sums[BLUE_NARROW][0] /= sqrt(narrow / (wide + narrow));
    for (int filter = 0; filter < FILTERS; filter++)
        for (int distance = -reach; distance <= reach; distance++) {
            double weight = raw_weight(filter, distance, pixels_a_degree);
            taps[(distance + reach) * FILTERS + filter] =
                weight != 0 ? (float)(weight / sums[filter][weight < 0]) : 0;
        }
}

static void upload_filters(Scene *scene, double pixels_a_degree, int reach) {
    enum { MOST_TAPS = 256 };
    float taps[MOST_TAPS * FILTERS] = {0};
    fill_filters(pixels_a_degree, reach, taps);
    gpu_upload_values(scene->gpu, &scene->scratch.flip_filters, taps, (2 * reach + 4) * FILTERS);
}

static void run_band(Scene *scene, Dispatch pass, int rows, int reach) {
    GpuBuffer **bands = scene->scratch.flip_bands;
    int width = scene->full.width, haloed = rows + 2 * reach;
    for (int i = 0; i < (scene->channels > 1 ? 3 : 2); i++)
        gpu_reserve(scene->gpu, &bands[i], 4 * width, 2 * haloed);
    const struct {
        const char *kernel;
        GpuBuffer *from[2], *to[2];
        int columns, rows, cost;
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
        pass.cost = passes[i].cost;
        gpu_dispatch(scene->gpu, &pass);
    }
}

static void sum_map(Scene *scene, const Grid *grid, Plane *sums) {
    Scratch *scratch = &scene->scratch;
    int columns = divide_up(grid->width, 4), rows = divide_up(grid->height, SUM_ROWS);
    gpu_reserve(scene->gpu, &scratch->flip_sums, columns, rows);
    gpu_dispatch(scene->gpu, &(Dispatch){.kernel = kernel_named("sum_plane"),
                                         .inputs[IN_SOURCES] = scratch->flip_map,
                                         .outputs[OUT_SUMS] = scratch->flip_sums,
                                         .params = grid,
                                         .params_size = sizeof *grid,
                                         .columns = columns,
                                         .rows = rows,
                                         .cost = SUM_ROWS});
    gpu_download_later(scene->gpu, scratch->flip_sums, sums);
}

void measure_flip(Scene *scene, double pixels_a_degree, Measurement *measurement) {
    struct {
        Grid grid;
        FLIP_FIELDS
    } push = {.grid = scene_grid(scene, NULL),
              .peak = (float)measurement->peak,
              .reach = reach_of(pixels_a_degree)};
    upload_filters(scene, pixels_a_degree, push.reach);
    gpu_reserve(scene->gpu, &scene->scratch.flip_map, push.grid.width, push.grid.height);
    Dispatch pass = {.constants[CONSTANT_PLANES] = min_int(scene->channels, 3),
                     .inputs[IN_WEIGHTS] = scene->scratch.flip_filters,
                     .params = &push,
                     .params_size = sizeof push};
    for (int c = 0; c < pass.constants[CONSTANT_PLANES]; c++) {
        pass.inputs[IN_REFERENCE + c] = scene->full.signal[c];
        pass.inputs[IN_TEST + c] = scene->results[c];
    }
    int most_rows = max_int(BAND_PIXELS / push.grid.width, LEAST_BAND_ROWS);
    for (; push.bandTop < push.grid.height; push.bandTop += most_rows) {
        push.bandRows = min_int(most_rows, push.grid.height - push.bandTop);
        run_band(scene, pass, push.bandRows, push.reach);
    }
    sum_map(scene, &push.grid, &measurement->flip_sums);
    measurement->has_flip = true;
}
