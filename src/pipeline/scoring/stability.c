#include "pipeline/scoring/stability.h"

#include "pipeline/downsample.h"
#include "pipeline/scene_parts.h"
#include "pipeline/upsample.h"
#include "scores/host.h"

// They meet every column and row of a block, and both colours of a checkerboard.
Shift stability_phase(int scale, int phase) {
    static const Shift phases[SCALES][PHASES] = {
        {{0, 0}, {1, 0}, {2, 0}, {3, 0}, {0, 1}, {1, 1}, {2, 1}, {3, 1}},
        {{0, 0}, {1, 3}, {2, 2}, {3, 1}, {4, 1}, {5, 0}, {6, 3}, {7, 2}},
        {{0, 0}, {1, 3}, {2, 6}, {3, 1}, {12, 4}, {13, 7}, {14, 2}, {15, 5}}};
    return phases[scale_index(scale)][phase];
}

// A group shares each phase's downsample, and holds a running mean for each of its channels.
int stability_group(const Scene *scene, const Variant *variants, int count, bool with_maps) {
    enum { FEW_PIXELS = 1 << 23, MOST_PIXELS = 1 << 26 }; // of all the means together
    int pixels = scene->full.width * scene->full.height;
    int means = max_int(FEW_PIXELS / pixels, min_int(MOST_PIXELS / pixels, MAX_CHANNELS));
    int most = with_maps ? 1 : min_int(means, MAX_RUNNING_MEANS) / scene->channels, size = 1;
    while (size < min_int(count, most) && variants_share_picks(variants, &variants[size]))
        size++;
    return size;
}

static void add_on_device(Scene *scene, int phase, int channel, int slot, bool with_map) {
    DeviceScratch *scratch = &scene->scratch;
    int width = scene->capture->width, height = scene->capture->height;
    int columns = divide_up(width, 4), rows = divide_up(height, PHASE_ROWS);
    struct {
        Grid grid;
        PHASE_FIELDS
    } push = {
        {.width = width, .height = height, .shiftX = scene->shift.x, .shiftY = scene->shift.y},
        .phase = phase,
        .share = 1.0F / (float)(phase + 1)};
    if (phase == 0) {
        gpu_reserve(scene->gpu, &scratch->means[slot], width, height);
        gpu_reserve(scene->gpu, &scratch->phase_sums[slot], 2 * columns, rows);
    }
    if (phase == 0 && with_map)
        gpu_reserve(scene->gpu, &scratch->spreads[channel], width, height);
    GpuBuffer *spreads = with_map ? scratch->spreads[channel] : NULL;
    gpu_dispatch(scene->gpu,
                 &(Dispatch){.kernel = kernel_named("add_phase"),
                             .constants[CONSTANT_KEEPS_MAP] = with_map,
                             .inputs = {[IN_TEST] = *scene_result(scene, channel),
                                        [IN_REFERENCE] = scene_reference(scene, channel),
                                        [IN_SOURCES] = scratch->means[slot],
                                        spreads},
                             .outputs = {[OUT_PLANES] = scratch->means[slot],
                                         spreads,
                                         [OUT_SUMS] = scratch->phase_sums[slot]},
                             .params = &push,
                             .params_size = sizeof push,
                             .columns = columns,
                             .rows = rows,
                             .fetches = 4 * PHASE_ROWS,
                             .in_place = true});
}

static void add_phase(Scene *scene, int phase, int channel, int slot, Plane *deviations) {
    Plane result;
    Error error;
    if (!scene->scores_on_host)
        add_on_device(scene, phase, channel, slot, deviations);
    else if (scene_view_result(scene, channel, &result) &&
             !host_add_phase((PhaseWork){&result, &capture_reference(scene->capture)[channel],
                                         scene->shift.x, scene->shift.y, phase,
                                         &scene->host.means[slot], &scene->host.phase_sums[slot],
                                         deviations ? &deviations[channel] : NULL},
                             &error))
        gpu_fail(scene->gpu, &error, true);
}

static void set_scores(Scores *scores, const double squares[2], double peak) {
    scores_set(scores, SCORE_STABILITY, score_decibels(squares[0] / PHASES, peak));
    scores_set(scores, SCORE_SETTLED, score_decibels(squares[1], peak));
}

static bool finish_variant(const Scene *scene, int first_slot, double peak, Measured *measured,
                           Error *error) {
    double pixels = (double)scene->full.width * scene->full.height, overall[2] = {0};
    for (int c = 0; c < scene->channels; c++) {
        double squares[2] = {0};
        const Plane *sums = &scene->host.phase_sums[first_slot + c];
        for (int y = 0; y < sums->height; y++)
            for (int x = 0; x < sums->width; x++)
                squares[x % 2] += plane_row(sums, y)[x] / pixels;
        set_scores(&measured->channels[c], squares, peak);
        for (int i = 0; i < 2; i++)
            overall[i] += squares[i] / scene->channels;
    }
    set_scores(&measured->overall, overall, peak);
    return isfinite(overall[0] + overall[1]) ||
           FAIL(error, STATUS_FILE,
                "stability is not finite, so the result on a shifted frame has NaN or huge values; "
                "check the signal's range, or try another --device");
}

static bool read_deviations(Scene *scene, Plane *planes, Error *error) {
    for (int c = 0; c < scene->channels; c++) {
        if (!scene->scores_on_host &&
            !gpu_download(scene->gpu, scene->scratch.spreads[c], &planes[c], error))
            return false;
        float *pixels = planes[c].pixels;
        for (size_t i = 0, length = plane_length(&planes[c]); i < length; i++)
            pixels[i] = sqrtf(pixels[i] / PHASES);
    }
    return true;
}

bool stability_measure(Scene *scene, const Variant *variants, int count, const SsaoParams *ssao,
                       double peak, Measured *measured, Plane *deviations, Error *error) {
    scene_make_room(scene); // for the running means
    for (int phase = 0; phase < PHASES; phase++) {
        scene_shift(scene, stability_phase(variants->scale, phase));
        for (int slot = 0; slot < count * scene->channels; slot++) {
            const Variant *variant = &variants[slot / scene->channels];
            downsample(scene, variant, ssao);
            upsample(scene, variant, slot % scene->channels);
            add_phase(scene, phase, slot % scene->channels, slot, deviations);
        }
    }
    scene_shift(scene, (Shift){0});
    for (int slot = 0; !scene->scores_on_host && slot < count * scene->channels; slot++)
        gpu_download_later(scene->gpu, scene->scratch.phase_sums[slot],
                           &scene->host.phase_sums[slot]);
    if (!scene_finish(scene, error))
        return false;
    for (int i = 0; i < count; i++)
        if (!finish_variant(scene, i * scene->channels, peak, &measured[i], error))
            return false;
    return !deviations || read_deviations(scene, deviations, error);
}
