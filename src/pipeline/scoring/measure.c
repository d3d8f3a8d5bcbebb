#include "pipeline/scoring/measure.h"

#include "pipeline/scene_parts.h"
#include "scores/host.h"

void measure_start(const Scene *scene, double peak, unsigned with, Measurement *measurement) {
    measurement->width = scene->full.width;
    measurement->height = scene->full.height;
    measurement->channels = scene->channels;
    measurement->peak = peak;
    measurement->has_ssim = with & WITH_SSIM;
    measurement->has_regions = with & WITH_REGIONS;
    measurement->has_flip = measurement->reshaded = false;
    measurement->blind = BLIND_OFF;
}

bool measure_on_host(const Plane *reference, const Plane *test, int channels, double peak,
                     double pixels_per_degree, Measurement *measurement, Error *error) {
    Scene sizes = {.full = {.width = reference->width, .height = reference->height},
                   .channels = channels};
    measure_start(&sizes, peak, WITH_SSIM, measurement);
    measurement->has_flip = pixels_per_degree > 0;
    for (int c = 0; c < channels; c++) {
        ErrorWork work = {&reference[c], &test[c], .with_ssim = true, .peak = (float)peak,
                          .sums = &measurement->error_sums[c]};
        if (!host_reserve_errors(work, error))
            return false;
        host_errors(&work);
    }
    return !measurement->has_flip ||
           host_flip((FlipParams){reference, test, channels, peak, pixels_per_degree,
                                  &measurement->flip_sums, NULL},
                     error);
}

void measure_reshading(Scene *scene, Measurement *measurement) {
    gpu_download_later(scene->gpu, scene->scratch.reshade_counts, &measurement->reshade_counts);
    measurement->reshaded = true;
}

bool measure_finish(const Measurement *measurement, Measured *measured, Error *error) {
    double pixels = (double)measurement->width * measurement->height, all = 0;
    bool has_ssim =
        measurement->has_ssim && min_int(measurement->width, measurement->height) >= SSIM_WINDOW;
    ScorePool pool = {0};
    for (int c = 0; c < measurement->channels; c++) {
        Scores *scores = &measured->channels[c];
        *scores = errors_finish(measurement, c);
        if (measurement->blind != BLIND_OFF)
            scores_set(scores, SCORE_BLIND, blind_finish(measurement, c));
        pool_add(&pool, scores);
        all += scores->values[SCORE_MSE] + (has_ssim ? scores->values[SCORE_SSIM] : 0);
    }
    measured->overall = pool_finish(&pool, measurement->peak);
    if (measurement->has_flip) {
        scores_set(&measured->overall, SCORE_FLIP, plane_sum(&measurement->flip_sums) / pixels);
        all += measured->overall.values[SCORE_FLIP];
    }
    measured->reshaded_fraction =
        measurement->reshaded ? plane_sum(&measurement->reshade_counts) / pixels : 0;
    return isfinite(all) ||
           FAIL(error, STATUS_FILE,
                "a score is not finite, so the result has NaN or huge values; check the signal's "
                "range against --peak, or try another --device");
}

void measurement_free(Measurement *measurement) {
    planes_free(measurement->error_sums, MAX_CHANNELS);
    planes_free(measurement->blind_sums, MAX_CHANNELS);
    plane_free(&measurement->flip_sums);
    plane_free(&measurement->reshade_counts);
}
