#include "job/run/frame_run.h"

#include <stdlib.h>

#include "base/memory.h"
#include "export/runner/run.h"
#include "job/run/frame_images.h"
#include "job/run/frame_loops.h"
#include "pipeline/blur.h"
#include "pipeline/chain.h"
#include "pipeline/downsample.h"
#include "pipeline/scoring/cost.h"
#include "pipeline/scoring/stability.h"
#include "pipeline/ssao.h"
#include "pipeline/upsample.h"
#include "scores/differences.h"

static bool load(const FrameRun *run, Error *error) {
    Scene *scene = run->workspace->scene;
    const Plan *plan = &run->settings->plan;
    Capture *capture = run->capture;
    scene_keep_results(scene, run->settings->extra_scores & EXTRA_FLIP);
    // The reference stands in for a signal that nothing reads, which spares the slow converged
    // SSAO.
    if (!capture->channels && capture->reference_count &&
        !settings_need_own_signal(run->settings)) {
        if (!plane_copy(capture->signal, capture->reference, error))
            return false;
        capture->channels = 1;
    }
    scene_load(scene, capture);
    if (plan->computes_ao && !capture->channels) {
        ssao_make_reference(scene, &plan->ssao);
        if (!scene_read(scene, READ_SIGNAL, 0, capture->signal, error))
            return false;
        capture->channels = 1;
    }
    // One mask serves the whole run, or a sweep would score each value on other pixels.
    if (run->scope == SCOPE_ALL)
        measure_find_regions(scene, plan->depth_thresholds.values[0]);

    return images_of_inputs(run, error);
}

static bool scores_stills(const FrameRun *run) {
    return run->scope != SCOPE_STABILITY;
}

static bool scores_stability(const FrameRun *run) {
    return run->scope != SCOPE_QUALITY && (run->settings->extra_scores & EXTRA_STABILITY);
}

// Shows the progress, and fails after an interrupt. `stills` tells the pass for still scores from
// that for stability, and `variant` is how far it has come.
static bool may_go_on(const FrameRun *run, bool stills, int variant, Error *error) {
    ProgressSpan span = run->progress;
    double of_pass = (double)variant / run->count;
    double runs_done = stills ? of_pass : scores_stills(run) + PHASES * of_pass;
    double share = runs_done / (scores_stills(run) + PHASES * scores_stability(run));
    run->console->progress(span.from + share * (span.to - span.from), span.skipped, span.total);
    return !run->console->interrupted() || FAIL(error, STATUS_INTERRUPTED, "interrupted");
}

// Which of the engine's finished images a variant is; negative for any other.
static int finished_index(const FrameRun *run, int index) {
    return index - (run->count - (run->engine ? run->engine->finished_count : 0));
}

// Null for a variant that is no export.
static const ExportFolder *export_at(const FrameRun *run, int index) {
    int finished = finished_index(run, index);
    bool is_export = finished < 0 && run->variants[index].finished;
    return is_export ? &run->exports->items[run->exports->count + finished] : NULL;
}

static void note_times(const FrameRun *run, int index, Outcome *outcome) {
    const Variant *variant = &run->variants[index];
    bool is_export = export_at(run, index);
    StageTimes times =
        is_export ? run->workspace->exported_times : scene_stage_times(run->workspace->scene);
    outcome->timed = run->settings->timings && (outcome->setup.scale || is_export);
    outcome->milliseconds[TIME_DOWN] = times.down;
    outcome->milliseconds[TIME_SSAO] = variant->computes_ao ? times.ssao : NAN;
    outcome->milliseconds[TIME_BLUR] = variant->blur || times.blur > 0 ? times.blur : NAN;
    outcome->milliseconds[TIME_UP] = times.up;
    outcome->milliseconds[TIME_TOTAL] = times.down + times.ssao + times.blur + times.up;
}

static bool adopt_low(const FrameRun *run, const Variant *variant, Frame *frame, Error *error) {
    Warnings *warnings = allocate_items(1, sizeof *warnings);
    bool ok = (warnings || FAIL_MEMORY(error)) &&
              downsample_adopt(run->workspace->scene, &run->engine->low, variant,
                               run->settings->read.peak, warnings, error);
    if (ok)
        strings_keep_warnings(&frame->warnings, warnings);
    free(warnings);
    return ok;
}

static bool run_export(const FrameRun *run, const ExportFolder *folder, Frame *frame,
                       Error *error) {
    Workspace *workspace = run->workspace;
    Warnings *warnings = allocate_items(1, sizeof *warnings);
    FolderRun exported = {workspace->scene,          folder,   run->capture,
                          run->settings->timings,    warnings, workspace->exported,
                          &workspace->exported_times};
    bool ok = (warnings || FAIL_MEMORY(error)) && folder_run(&exported, error);
    if (ok)
        strings_keep_warnings(&frame->warnings, warnings);
    free(warnings);
    return ok;
}

static bool make_low(const FrameRun *run, int index, Frame *frame, Error *error) {
    const Variant *variant = &run->variants[index];
    Scene *scene = run->workspace->scene;
    if (export_at(run, index))
        return run_export(run, export_at(run, index), frame, error);
    if (variant_is_simulated(variant))
        downsample(scene, variant, &run->settings->plan.ssao);
    if (!variant->from_engine)
        return true;
    if (!(index && variants_share_picks(variant, variant - 1)) &&
        !adopt_low(run, variant, frame, error))
        return false;
    blur(scene, variant);
    return true;
}

static void make_result(const FrameRun *run, int index, int channel) {
    Scene *scene = run->workspace->scene;
    int finished = finished_index(run, index);
    if (finished >= 0)
        scene_load_result(scene, channel, &run->engine->finished[finished].planes[channel]);
    else if (export_at(run, index))
        scene_load_result(scene, channel, &run->workspace->exported[channel]);
    else
        upsample(scene, &run->variants[index], channel);
}

static bool count_pixels_over(const FrameRun *run, const Plane *planes, Scores *scores,
                              Error *error) {
    Plane *largest = &run->workspace->differences;
    if (!differences_keep(largest, true, capture_reference(run->capture), planes,
                          run->capture->channels, error))
        return false;
    scores_set(scores, SCORE_PIXELS_OVER,
               differences_over(largest, run->settings->rules.limits[SCORE_MAX_ERROR]));
    return true;
}

static bool measure_cost(const FrameRun *run, int index, Scores *scores, Error *error) {
    const Variant *variant = &run->variants[index];
    const Capture *capture = run->capture;
    if (run->scope == SCOPE_QUALITY) {
        cost_of_last_result(run->workspace->scene, scores);
        return true;
    }
    if (export_at(run, index))
        exports_add_costs(export_at(run, index), capture, scores);
    if (variant->finished)
        return true;
    scores_set(scores, SCORE_BYTES,
               export_bytes(variant, capture->inputs[ROLE_NORMAL].present, capture->channels));
    return cost_measure(run->workspace->scene, variant, scores, error);
}

static bool queue_variant(const FrameRun *run, int index, Result *result, Error *error) {
    const Settings *settings = run->settings;
    const Variant *variant = &run->variants[index];
    Scene *scene = run->workspace->scene;
    Measurement *measurement = &run->workspace->measurements[index % MEASURED_AT_ONCE];
    Plane *planes = NULL;
    PendingImage *image = images_take(run, IMAGES_EXR | IMAGES_PNG | IMAGES_ERROR, &planes);
    planes = planes || !settings->rules.allowed.given ? planes : run->workspace->planes;
    measure_start(scene, settings->read.peak,
                  run->scope == SCOPE_ALL ? WITH_SSIM | WITH_REGIONS : 0, measurement);
    for (int c = 0; c < run->capture->channels; c++) {
        make_result(run, index, c);
        measure_errors(scene, c, measurement);
        if (settings->extra_scores & EXTRA_BLIND)
            measure_blind(scene, variant, c, measurement);
        if (planes && !scene_read(scene, READ_RESULT, c, &planes[c], error))
            return false;
    }
    if (settings->rules.allowed.given &&
        !count_pixels_over(run, planes, &result->outcome.scores, error))
        return false;
    if (variant->reshade)
        measure_reshading(scene, measurement);
    if (settings->extra_scores & EXTRA_FLIP)
        measure_flip(scene, settings->pixels_per_degree, measurement);
    result->outcome.setup = setup_of(variant);
    note_times(run, index, &result->outcome);
    bool counts = settings->extra_scores & EXTRA_COST;
    return images_of_result(run, index, image, planes, error) &&
           images_beside_result(run, index, error) &&
           (!counts || measure_cost(run, index, &result->outcome.scores, error));
}

static bool fail_in(const FrameRun *run, int variant, Error *error) {
    char label[NAME_SIZE];
    Setup setup = setup_of(&run->variants[variant]);
    Error cause = *error;
    setup_label(&setup, (Sweeps){0}, label);
    return FAIL(error, cause.status, "%s: %s", label, cause.message);
}

static bool measure_variants(const FrameRun *run, Frame *frame, Measured *measured, Error *error) {
    for (int first = 0; first < run->count; first += MEASURED_AT_ONCE) {
        int end = min_int(first + MEASURED_AT_ONCE, run->count);
        for (int i = first; i < end; i++) {
            Result *result = frame_add_result(frame);
            if (!(result || FAIL_MEMORY(error)) || !may_go_on(run, true, i, error) ||
                !make_low(run, i, frame, error) || !queue_variant(run, i, result, error))
                return false;
        }
        if (!scene_finish(run->workspace->scene, error))
            return false;
        for (int i = first; i < end; i++)
            if (!measure_finish(&run->workspace->measurements[i - first], &measured[i], error))
                return fail_in(run, i, error);
    }
    return true;
}

static bool measure_stability(const FrameRun *run, Measured *measured, Error *error) {
    Scene *scene = run->workspace->scene;
    for (int first = 0, size = 0; first < run->count; first += size) {
        Plane *planes = NULL;
        size = 1;
        if (!variant_is_simulated(&run->variants[first]))
            continue;
        PendingImage *image = images_take(run, IMAGES_SHIMMER, &planes);
        size = stability_group(scene, &run->variants[first], run->count - first, planes);
        if (!may_go_on(run, false, first, error) ||
            !stability_measure(scene, &run->variants[first], size, &run->settings->plan.ssao,
                               run->settings->read.peak, &measured[first], planes, error) ||
            !images_of_shimmer(run, first, image, planes, error))
            return false;
    }
    return true;
}

// Whether a channel is constant, and came out so. A weighted mean of equal values may be off by its
// rounding.
static bool is_padding(const FrameRun *run, int channel, const Scores *scores) {
    const double rounding = 1e-5;
    const Plane *reference = &capture_reference(run->capture)[channel];
    return scores->values[SCORE_MAX_ERROR] <= rounding * fabsf(reference->pixels[0]) &&
           plane_is_constant(reference);
}

static void complete_result(const FrameRun *run, int index, const Measured *measured,
                            Result *result) {
    const Input *signal = &run->capture->inputs[ROLE_SIGNAL];
    char stem[PATH_SIZE];
    images_stem(run, index, stem);
    text_append(stem, sizeof stem, ".exr");
    result->file = copy_text(images_wanted(run, IMAGES_EXR) ? stem : NULL);
    Scores counted = result->outcome.scores, *scores = &result->outcome.scores;
    *scores = measured->overall;
    counted.values[SCORE_SHADED] += measured->reshaded_fraction;
    for (ScoreId id = 0; id < SCORE_COUNT; id++)
        if (scores_has(&counted, id))
            scores_set(scores, id, counted.values[id]);
    result->outcome.reshaded_fraction = measured->reshaded_fraction;
    for (int c = 0; signal->present && c < run->capture->channels; c++)
        result_add_channel(result, signal->info.channels[signal->request.channels[c]].name,
                           &measured->channels[c], is_padding(run, c, &measured->channels[c]));
    result_leave_out_constants(result, run->settings->read.peak);
    result_round(result);
}

static bool measure_all(const FrameRun *run, Frame *frame, Measured *measured, Error *error) {
    Scene *scene = run->workspace->scene;
    cost_count_always(scene,
                      run->scope == SCOPE_QUALITY && (run->settings->extra_scores & EXTRA_COST));
    for (int i = 0; run->scope != SCOPE_ALL && i < run->count; i++)
        chain_prepare(scene, &run->variants[i]);
    for (int i = 0; !scores_stills(run) && i < run->count; i++)
        if (!frame_add_result(frame))
            return FAIL_MEMORY(error);
    return (!scores_stills(run) || measure_variants(run, frame, measured, error)) &&
           (!scores_stability(run) || measure_stability(run, measured, error));
}

static bool run_variants(const FrameRun *run, Frame *frame, Error *error) {
    Measured *measured = allocate_items(run->count, sizeof *measured);
    bool ok = (measured || FAIL_MEMORY(error)) && load(run, error) &&
              measure_all(run, frame, measured, error);
    for (int i = 0; ok && i < run->count; i++)
        complete_result(run, i, &measured[i], &frame->results[i]);
    free(measured);
    return ok && loops_show(run, frame, error);
}

bool frame_run(const FrameRun *run, Frame *frame, Error *error) {
    Scene *scene = run->workspace->scene;
    frame_start(frame, run->name, run->capture, NULL);
    if (run->engine)
        inputs_add_engine(&frame->inputs, run->engine, &run->settings->plan.finished);
    if (run->writer)
        writer_start_frame(run->writer);
    bool ok = run_variants(run, frame, error);
    ok = (!run->writer || writer_drain(run->writer, error)) && ok;
    if (!ok) // nothing may arrive in a measurement later
        scene_finish(scene, &(Error){0});
    scene_unload(scene);
    KernelTime times[MAX_KERNELS];
    for (int i = 0, timed = scene_take_times(scene, times); i < timed; i++)
        kernel_times_add(&frame->timings, times[i]);
    return ok;
}

void workspace_free(Workspace *workspace) {
    for (int i = 0; i < MEASURED_AT_ONCE; i++)
        measurement_free(&workspace->measurements[i]);
    planes_free(workspace->planes, MAX_CHANNELS);
    planes_free(workspace->exported, MAX_CHANNELS);
    planes_free(workspace->rival, MAX_CHANNELS);
    plane_free(&workspace->differences);
}
