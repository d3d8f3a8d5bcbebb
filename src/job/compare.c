#include <stdlib.h>
#include <string.h>

#include "base/task.h"
#include "capture/values.h"
#include "job/pairs.h"
#include "job/shared.h"

typedef struct {
    Input input;
    Plane planes[MAX_CHANNELS];
    GpuBuffer *buffer;
    Task task;
    Error error;
} Side;

typedef struct {
    Job *job;
    Pairs pairs;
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

static bool start_pair(Comparer *comparer, int index, Error *error) {
    const char *reference = comparer->pairs.references.items[index];
    const char *test = comparer->pairs.tests.items[index];
    const char *channels = comparer->job->request->compare_channels;
    Side *sides = comparer->sides;
    // Between folders, an image that went missing or changed size is a regression, not bad input.
    if (comparer->pairs.from_folders && !path_exists(test))
        return FAIL(error, STATUS_GATE, "%s: is missing, but %s expects it", test, reference);
    if (!open_side(&sides[0], reference, channels, error) ||
        !open_side(&sides[1], test, channels, error))
        return false;
    if (!capture_check_sizes(&sides[0].input, &sides[1].input, error)) {
        error->status = comparer->pairs.from_folders ? STATUS_GATE : STATUS_FILE;
        return false;
    }
    for (int i = 0; i < 2; i++)
        task_start(&sides[i].task, decode_side, &sides[i]);
    return true;
}

static bool wait_for_pair(Comparer *comparer, Error *error) {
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
            return FAIL(error, comparer->pairs.from_folders ? STATUS_GATE : STATUS_FILE,
                        "%s has %d channels but %s has %d; choose some with --channels",
                        sides[0].input.info.path, counts[0], sides[1].input.info.path, counts[1]);
    return true;
}

static bool score_pair(Comparer *comparer, ChannelScores *channels, Error *error) {
    Side *sides = comparer->sides;
    Gpu *gpu = comparer->scene.gpu;
    const Input *reference = &sides[0].input;
    bool ok = count_channels(comparer, &channels->count, error);
    channels->itemised = channels->count > 1;
    for (int c = 0; ok && c < channels->count; c++) {
        channels->names[c] = reference->info.channels[reference->request.channels[c]].name;
        for (int i = 0; i < 2; i++)
            gpu_upload(gpu, &sides[i].buffer, &sides[i].planes[c]);
        ScoreParams params = {.reference = sides[0].buffer,
                              .test = sides[1].buffer,
                              .width = reference->info.display.width,
                              .height = reference->info.display.height,
                              .peak = channels->peak};
        ok = score_buffers(&comparer->scene, &params, &channels->scores[c], error);
        for (int i = 0; i < 2; i++)
            gpu_return_host_memory(gpu, &sides[i].buffer);
    }
    return ok;
}

// The first pair is decoded while Vulkan starts; a lone pair that is bad needs no device.
static bool start_device(Comparer *comparer, bool needed) {
    Job *job = comparer->job;
    const Settings *settings = &job->request->settings;
    if (needed && !(comparer->scene.gpu = gpu_create(&job->request->gpu, &job->error)))
        return false;
    if (needed)
        score_prepare(comparer->scene.gpu, false);
    job->document = comparison_create(needed ? gpu_device(comparer->scene.gpu)->name : "",
                                      settings->read.peak, &settings->gates);
    return true;
}

static bool compare_pair(Comparer *comparer, int index) {
    const Pairs *pairs = &comparer->pairs;
    ChannelScores channels = {.peak = comparer->job->request->settings.read.peak};
    Error error;
    bool started = start_pair(comparer, index, &error);
    bool has_device = index > 0 || start_device(comparer, started || pairs->names.count > 1);
    bool ok = started && wait_for_pair(comparer, &error);
    if (!has_device)
        return false;
    if (ok && !(ok = score_pair(comparer, &channels, &error)) &&
        !gpu_recover(comparer->scene.gpu)) {
        comparer->job->error = error;
        document_free(&comparer->job->document);
        return false;
    }
    Window size = comparer->sides[0].input.info.display;
    comparison_add(comparer->job->document,
                   &(Comparison){pairs->names.items[index], pairs->references.items[index],
                                 pairs->tests.items[index], size.width, size.height,
                                 ok ? &channels : NULL, ok ? NULL : &error});
    return true;
}

static bool compare_all(Comparer *comparer) {
    Job *job = comparer->job;
    const Pairs *pairs = &comparer->pairs;
    if (!pairs_collect(&job->request->sources.captures, &comparer->pairs, &comparer->warnings,
                       &job->error))
        return false;
    job_warn_all(job, &comparer->warnings);
    for (int i = 0; i < pairs->names.count; i++) {
        guard_protect(job->guard, pairs->references.items[i]);
        guard_protect(job->guard, pairs->tests.items[i]);
    }
    if (!job_check_outputs(job, NULL))
        return false;
    for (int i = 0; i < pairs->names.count; i++) {
        if (!compare_pair(comparer, i))
            return false;
        job->console->progress(i + 1, 0, pairs->names.count);
    }
    comparison_finish(job->document, &comparer->warnings);
    return job_conclude(job, NULL, true);
}

bool job_compare(Job *job) {
    Comparer *comparer = calloc(1, sizeof *comparer);
    if (!comparer)
        return FAIL_MEMORY(&job->error);
    comparer->job = job;
    bool ok = job_close_gpu(job, &comparer->scene.gpu, compare_all(comparer));
    for (int i = 0; i < 2; i++) {
        input_free(&comparer->sides[i].input);
        planes_free(comparer->sides[i].planes, MAX_CHANNELS);
    }
    scene_free(&comparer->scene);
    pairs_free(&comparer->pairs);
    free(comparer);
    return ok;
}
