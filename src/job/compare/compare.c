#include <stdlib.h>
#include <string.h>

#include "base/growth.h"
#include "base/task.h"
#include "capture/signal.h"
#include "job/compare/matches.h"
#include "job/device.h"
#include "job/outputs.h"
#include "judge/judge.h"
#include "pipeline/scoring/measure.h"
#include "report/json/describe.h"

typedef struct {
    Input input;
    Plane planes[MAX_CHANNELS];
    Task task;
    Error error;
} Side;

typedef struct {
    Job *job;
    const CompareParams *params;
    Report report;
    Capture reference;
    Measurement measurement;
    Matches matches;
    Side sides[2]; // the reference and the test
    Scene scene;
    Warnings warnings;
} Comparer;

static bool open_side(Side *side, const char *path, const char *channels, Error *error) {
    Input *input = &side->input;
    input_free(input);
    input->present =
        image_probe(path, &input->info, error) &&
        (channels ? channels_choose(&input->info, ROLE_SIGNAL, "--channels", channels,
                                    &input->request, error)
                  : channels_take_all(&input->info, "--channels", &input->request, error));
    return input->present;
}

static void decode_side(void *argument) {
    Side *side = argument;
    side->error.status = STATUS_DONE;
    if (!image_read(&side->input.info, &side->input.request, side->planes, &side->error))
        return;
    for (int c = 0; c < side->input.request.count; c++) {
        BadPixels bad = signal_bad_pixels(&side->planes[c]);
        if (bad.count)
            error_set(
                &side->error, STATUS_GATE,
                "%s: %zu values are NaN, infinite or over 1e15, the first at (%d, %d); such an "
                "image never passes, so fix the pass that wrote it",
                side->input.info.path, bad.count, bad.x, bad.y);
    }
}

static bool start_match(Comparer *comparer, int index, Error *error) {
    const char *reference = comparer->matches.references.items[index];
    const char *test = comparer->matches.tests.items[index];
    const char *channels = comparer->params->channels;
    Side *sides = comparer->sides;
    // Between folders, an image that went missing or changed size is a regression, not bad input.
    if (comparer->matches.from_folders && !path_exists(test))
        return FAIL(error, STATUS_GATE, "%s: is missing, but %s expects it", test, reference);
    if (!open_side(&sides[0], reference, channels, error) ||
        !open_side(&sides[1], test, channels, error))
        return false;
    if (!capture_check_sizes(&sides[0].input, &sides[1].input, error)) {
        error->status = comparer->matches.from_folders ? STATUS_GATE : STATUS_FILE;
        return false;
    }
    for (int i = 0; i < 2; i++)
        task_start(&sides[i].task, decode_side, &sides[i]);
    return true;
}

static bool wait_for_match(Comparer *comparer, Error *error) {
    bool ok = true;
    for (int i = 1; i >= 0; i--) {
        task_wait(&comparer->sides[i].task);
        if (comparer->sides[i].error.status != STATUS_DONE) {
            *error = comparer->sides[i].error;
            ok = false;
        }
    }
    return ok;
}

// Whether a channel adds nothing: it is constant, or repeats the first.
static bool is_padding(const Plane *planes, int channel) {
    size_t bytes = plane_length(planes) * sizeof(float);
    const float *pixels = planes[channel].pixels;
    return memcmp((const void *)pixels, planes[0].pixels, bytes) == 0 ||
           memcmp((const void *)pixels, pixels + 1, bytes - sizeof(float)) == 0;
}

// One image may have more channels than the other only as padding, as in an RGBA dump of AO.
static bool count_channels(Comparer *comparer, int *count, Error *error) {
    const Side *sides = comparer->sides;
    int counts[] = {sides[0].input.request.count, sides[1].input.request.count};
    const Side *wider = &sides[counts[1] > counts[0]];
    *count = min_int(counts[0], counts[1]);
    // The second channel of what `ssao` writes is its edge channel.
    bool is_ssao =
        wider->input.request.count == 2 && channels_sibling(&wider->input.info, 0, "E") >= 0;
    for (int c = *count; !is_ssao && c < wider->input.request.count; c++)
        if (!is_padding(wider->planes, c))
            return FAIL(error, comparer->matches.from_folders ? STATUS_GATE : STATUS_FILE,
                        "%s has %d channels but %s has %d; choose some with --channels",
                        sides[0].input.info.path, counts[0], sides[1].input.info.path, counts[1]);
    return true;
}

static bool score_match(Comparer *comparer, Result *result, Error *error) {
    const Settings *settings = &comparer->params->settings;
    Side *sides = comparer->sides;
    Scene *scene = &comparer->scene;
    Capture *reference = &comparer->reference;
    const Input *input = &sides[0].input;
    Measured measured;
    if (!count_channels(comparer, &reference->channels, error))
        return false;
    result->width = reference->width = input->info.display.width;
    result->height = reference->height = input->info.display.height;
    memcpy(reference->signal, sides[0].planes, sizeof reference->signal);
    scene->keeps_results = true;
    scene_load(scene, reference);
    measure_start(scene, settings->read.peak, false, &comparer->measurement);
    for (int c = 0; c < reference->channels; c++) {
        scene_load_result(scene, c, &sides[1].planes[c]);
        measure_errors(scene, c, &comparer->measurement);
    }
    if (settings->extra_scores & EXTRA_FLIP)
        measure_flip(scene, settings->pixels_a_degree, &comparer->measurement);
    bool ok =
        scene_finish(scene, error) && measure_finish(&comparer->measurement, &measured, error);
    scene_unload(scene);
    for (int c = 0; ok && reference->channels > 1 && c < reference->channels; c++)
        result_add_channel(result, input->info.channels[input->request.channels[c]].name,
                           &measured.channels[c]);
    if (ok)
        result->outcome.scores = measured.overall;
    return ok;
}

// The first pair is decoded while Vulkan starts; a lone pair that is bad needs no device.
static bool start_device(Comparer *comparer, bool needed) {
    if (needed && !scene_open(&comparer->scene, &comparer->params->gpu, &comparer->job->error))
        return false;
    if (needed)
        measure_prepare(&comparer->scene, false);
    describe_comparison(&comparer->report, &comparer->params->settings,
                        scene_device(&comparer->scene));
    return true;
}

static bool compare_match(Comparer *comparer, int index) {
    const Matches *matches = &comparer->matches;
    Error error;
    bool started = start_match(comparer, index, &error);
    bool has_device = index > 0 || start_device(comparer, started || matches->names.count > 1);
    bool ok = started && wait_for_match(comparer, &error);
    Result *result =
        has_device && comparer->report.frames ? frame_add_result(comparer->report.frames) : NULL;
    if (!result)
        return has_device && FAIL_MEMORY(&comparer->job->error);
    if (ok && !(ok = score_match(comparer, result, &error)) && !scene_recover(&comparer->scene)) {
        comparer->job->error = error;
        return false;
    }
    result->name = copy_text(matches->names.items[index]);
    result->reference = copy_text(matches->references.items[index]);
    result->file = copy_text(matches->tests.items[index]);
    result->error = copy_text(ok ? NULL : error.message);
    result->unreadable = !ok && error.status != STATUS_GATE;
    result_round(result);
    return true;
}

static bool compare_all(Comparer *comparer) {
    Job *job = comparer->job;
    const Matches *matches = &comparer->matches;
    const Outputs *outputs = &comparer->params->outputs;
    if (!matches_collect(&comparer->params->paths, &comparer->matches, &comparer->warnings,
                         &job->error))
        return false;
    job_warn_all(job, &comparer->warnings);
    for (int i = 0; i < matches->names.count; i++) {
        guard_protect(job->guard, matches->references.items[i]);
        guard_protect(job->guard, matches->tests.items[i]);
    }
    if (!outputs_reserve(job, outputs, NULL))
        return false;
    for (int i = 0; i < matches->names.count; i++) {
        if (!compare_match(comparer, i))
            return false;
        job->console->progress(i + 1, 0, matches->names.count);
    }
    strings_keep_warnings(&comparer->report.warnings, job->doubts);
    strings_keep_warnings(&comparer->report.warnings, &comparer->warnings);
    judge_report(&comparer->report, true);
    return outputs_conclude(job, &comparer->report, outputs, NULL, true);
}

bool job_compare(Job *job, const CompareParams *params) {
    Comparer *comparer = calloc(1, sizeof *comparer);
    if (!comparer)
        return FAIL_MEMORY(&job->error);
    comparer->job = job;
    comparer->params = params;
    bool ok = device_close(job, &comparer->scene, compare_all(comparer));
    for (int i = 0; i < 2; i++) {
        input_free(&comparer->sides[i].input);
        planes_free(comparer->sides[i].planes, MAX_CHANNELS);
    }
    measurement_free(&comparer->measurement);
    report_free(&comparer->report);
    matches_free(&comparer->matches);
    free(comparer);
    return ok;
}
