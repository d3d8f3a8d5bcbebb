#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/lock.h"
#include "job/compare/evidence.h"
#include "job/compare/matches.h"
#include "job/device.h"
#include "job/outputs.h"
#include "judge/judge.h"
#include "pipeline/scoring/measure.h"
#include "report/json/reports.h"
#include "scores/differences.h"

typedef struct {
    Job *job;
    const CompareParams *params;
    Report report;
    Matches matches;
    ImagePair pair;
    Plane largest; // each pixel's difference
    Measurement measurement;
    Scene *scene;
    Capture reference; // as the scene takes it
    Strings warnings;
    char report_path[PATH_SIZE];
    Lock lock;
} Comparer;

static bool measure_on_device(Comparer *comparer, double pixels_per_degree, Error *error) {
    const ImagePair *pair = &comparer->pair;
    Scene *scene = comparer->scene;
    Capture *reference = &comparer->reference;
    reference->channels = pair->channels;
    reference->width = pair->planes[0]->width;
    reference->height = pair->planes[0]->height;
    memcpy(reference->signal, pair->planes[0], sizeof reference->signal);
    scene_keep_results(scene, true);
    scene_load(scene, reference);
    measure_start(scene, comparer->params->settings.read.peak, WITH_SSIM, &comparer->measurement);
    for (int c = 0; c < pair->channels; c++) {
        scene_load_result(scene, c, &pair->planes[1][c]);
        measure_errors(scene, c, &comparer->measurement);
    }
    if (pixels_per_degree > 0)
        measure_flip(scene, pixels_per_degree, &comparer->measurement);
    bool ok = scene_finish(scene, error);
    scene_unload(scene);
    return ok;
}

static bool measure_layer(Comparer *comparer, int layer, Measured *measured, Error *error) {
    const CompareParams *params = comparer->params;
    const Settings *settings = &params->settings;
    ImagePair *pair = &comparer->pair;
    double pixels_per_degree =
        settings->extra_scores & EXTRA_FLIP ? settings->pixels_per_degree : 0;
    bool maps = params->outputs.output || settings->rules.allowed.given;
    return image_pair_read(pair, layer, &comparer->warnings, error) &&
           (comparer->scene ? measure_on_device(comparer, pixels_per_degree, error)
                            : measure_on_host(pair->planes[0], pair->planes[1], pair->channels,
                                              settings->read.peak, pixels_per_degree,
                                              &comparer->measurement, error)) &&
           measure_finish(&comparer->measurement, measured, error) &&
           (!maps || differences_keep(&comparer->largest, layer == 0, pair->planes[0],
                                      pair->planes[1], pair->channels, error));
}

// Channels pool as in a run. FLIP is of a layer, and the worst one's stands.
static bool score_layers(Comparer *comparer, Result *result, Error *error) {
    const Settings *settings = &comparer->params->settings;
    const ImagePair *pair = &comparer->pair;
    ScorePool pool = {0};
    double flip = NAN, worst = 0;
    for (int layer = 0; layer < pair->layers.count; layer++) {
        Measured measured;
        if (!measure_layer(comparer, layer, &measured, error))
            return false;
        for (int c = 0; c < pair->channels; c++) {
            pool_add(&pool, &measured.channels[c]);
            if (pair->channels > 1 || pair->layers.count > 1)
                result_add_channel(result, pair->labels[c], &measured.channels[c],
                                   measured.channels[c].values[SCORE_MAX_ERROR] == 0 &&
                                       plane_is_constant(&pair->planes[0][c]));
        }
        flip = fmax(flip, scores_get(&measured.overall, SCORE_FLIP));
        if (measured.overall.values[SCORE_MAX_ERROR] > worst) {
            worst = measured.overall.values[SCORE_MAX_ERROR];
            result->worst_layer = layer;
        }
    }
    Scores *scores = &result->outcome.scores;
    *scores = pool_finish(&pool, settings->read.peak);
    result_leave_out_constants(result, settings->read.peak);
    if (!isnan(flip))
        scores_set(scores, SCORE_FLIP, flip);
    if (settings->rules.allowed.given)
        scores_set(scores, SCORE_PIXELS_OVER,
                   differences_over(&comparer->largest, settings->rules.limits[SCORE_MAX_ERROR]));
    result->width = pair->planes[0]->width;
    result->height = pair->planes[0]->height;
    return true;
}

// Between folders, an image that went missing or changed size is a regression, not bad input.
static bool score_match(Comparer *comparer, const Match *match, Result *result, Error *error) {
    comparer->pair.flips_test = comparer->params->flips_tests;
    comparer->pair.mismatch = comparer->matches.from_folders ? STATUS_GATE : STATUS_FILE;
    if (comparer->matches.from_folders && !path_exists(match->test))
        return FAIL(error, STATUS_GATE, "%s: is missing, but %s expects it", match->test,
                    match->reference);
    if (match->left_over)
        return FAIL(error, STATUS_GATE,
                    "%s: is left over, as the last run there did not finish or its report does not "
                    "list it, but %s expects it; run that frame again",
                    match->test, match->reference);
    return image_pair_open(&comparer->pair, match->reference, match->test,
                           comparer->params->channels, error) &&
           score_layers(comparer, result, error);
}

static bool compare_match(Comparer *comparer, const Match *match) {
    const char *folder = comparer->params->outputs.output;
    Frame *comparisons = comparer->report.frames;
    Result *result = comparisons ? frame_add_result(comparisons) : NULL;
    Error error;
    if (!result)
        return FAIL_MEMORY(&comparer->job->error);
    bool ok = score_match(comparer, match, result, &error);
    if (!ok && comparer->scene && !scene_recover(comparer->scene)) {
        comparer->job->error = error;
        return false;
    }
    result->name = copy_text(match->name);
    result->reference = copy_text(match->reference);
    result->file = copy_text(match->test);
    result->error = copy_text(ok ? NULL : error.message);
    result->unreadable = !ok && error.status != STATUS_GATE;
    result_round(result);
    if (memory_was_lost())
        return FAIL_MEMORY(&comparer->job->error);
    return !folder || evidence_write_map(comparer->job, folder, comparisons, &comparer->largest);
}

// Its report and maps would be taken for the folder's own the next time.
static bool check_outside(const Comparer *comparer, const char *output, Error *error) {
    const Strings *paths = &comparer->params->paths;
    for (int i = 0; i < paths->count; i++)
        if (path_is_folder(paths->items[i]) && path_is_within(output, paths->items[i]))
            return FAIL(error, STATUS_USAGE,
                        "-o %s: lies in %s, which is compared; choose a folder outside it", output,
                        paths->items[i]);
    return true;
}

static bool prepare_outputs(Comparer *comparer) {
    Job *job = comparer->job;
    const Outputs *outputs = &comparer->params->outputs;
    for (int i = 0; i < comparer->matches.count; i++) {
        guard_protect(job->guard, comparer->matches.items[i].reference);
        guard_protect(job->guard, comparer->matches.items[i].test);
    }
    if (!outputs->output)
        return outputs_reserve(job, outputs, NULL);
    Report of_a_run;
    bool ok = check_outside(comparer, outputs->output, &job->error) &&
              path_join(comparer->report_path, outputs->output, "report.json", &job->error);
    if (!ok)
        return false;
    if (report_read(comparer->report_path, &of_a_run, &(Error){0}))
        ok = FAIL(&job->error, STATUS_FILE,
                  "%s: is a run's report, and would be replaced; choose another -o",
                  comparer->report_path);
    report_free(&of_a_run);
    return ok && outputs_reserve(job, outputs, comparer->report_path) &&
           lock_folder(&comparer->lock, outputs->output, false, outputs->output, &job->error);
}

// The images are on the host already, so a device is started only when one is asked for.
static bool start_device(Comparer *comparer) {
    const GpuParams *gpu = &comparer->params->gpu;
    bool asked = gpu->device || gpu->transfer != TRANSFER_AUTO;
    bool needed = gpu->scoring == SCORING_DEVICE || (gpu->scoring == SCORING_AUTO && asked);
    if (needed && !(comparer->scene = scene_open(gpu, &comparer->job->error)))
        return false;
    job_start_report(comparer->job, &comparer->params->settings,
                     needed ? scene_device(comparer->scene) : "host", &comparer->report);
    comparer->report.compares = true;
    report_add_frame(&comparer->report, &(Frame){0});
    return true;
}

static bool compare_all(Comparer *comparer) {
    Job *job = comparer->job;
    const Matches *matches = &comparer->matches;
    const Outputs *outputs = &comparer->params->outputs;
    Report *report = &comparer->report;
    bool ok = matches_collect(&comparer->params->paths, &comparer->matches, &comparer->warnings,
                              &job->error) &&
              prepare_outputs(comparer) && start_device(comparer);
    for (int i = 0; ok && i < matches->count; i++) {
        ok = compare_match(comparer, &matches->items[i]);
        job->console->progress(i + 1, 0, matches->count);
    }
    strings_keep_warnings(&report->warnings, job->option_warnings);
    for (int i = 0; i < comparer->warnings.count; i++) {
        job->console->warn(comparer->warnings.items[i]);
        strings_keep(&report->warnings, comparer->warnings.items[i]);
    }
    if (!ok)
        return false;
    judge_report(report, true);
    return outputs_conclude(job, report, outputs, outputs->output ? comparer->report_path : NULL,
                            true) &&
           (!outputs->html || evidence_write_page(job, comparer->params, report, &comparer->pair));
}

bool job_compare(Job *job, const CompareParams *params) {
    Comparer *comparer = calloc(1, sizeof *comparer);
    if (!comparer)
        return FAIL_MEMORY(&job->error);
    comparer->job = job;
    comparer->params = params;
    bool ok = device_close(job, &comparer->scene, compare_all(comparer));
    lock_release(&comparer->lock);
    image_pair_free(&comparer->pair);
    plane_free(&comparer->largest);
    measurement_free(&comparer->measurement);
    strings_free(&comparer->warnings);
    report_free(&comparer->report);
    matches_free(&comparer->matches);
    free(comparer);
    return ok;
}
