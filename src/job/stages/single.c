#include "job/stages/single.h"

#include <stdlib.h>

#include "job/device.h"
#include "job/shaders.h"

static void read_capture(void *argument) {
    Single *single = argument;
    const LowParams *low = &single->params->low;
    bool has_low = low->folder || low->ao || low->signal;
    single->was_read = capture_read(&single->read, &single->capture, &single->read_error) &&
                       (!has_low || low_read(low, &single->read, &single->capture, &single->low,
                                             &single->read_error));
}

bool single_locate(Single *single) {
    Job *job = single->job;
    if (!sources_collect(&single->params->sources, &single->sources, &job->error) ||
        !capture_locate(single->sources.items, &single->read, &single->capture, &job->error))
        return false;
    outputs_protect_capture(job, &single->capture);
    single->stage.width = single->capture.width;
    single->stage.height = single->capture.height;
    return true;
}

bool single_load(Single *single) {
    Job *job = single->job;
    Task task;
    task_start(&task, read_capture, single);
    bool opened = device_open(job, &single->scene, single->params->gpu, &single->sources);
    task_wait(&task);
    if (!single->was_read)
        job->error = single->read_error;
    if (!single->was_read || !opened)
        return false;
    scene_load(&single->scene, &single->capture);
    return true;
}

bool single_send(Single *single, PendingImage *image) {
    const char *output = single->params->output;
    image->peak = (float)single->read.peak;
    writer_address(&single->writer, image,
                   text_ends_with(output, ".png") ? WRITE_PREVIEW : WRITE_EXR, output, "");
    return writer_send(&single->writer, image, &single->job->error);
}

static void describe(Single *single) {
    KernelTime times[MAX_KERNELS];
    Stage stage = single->stage;
    stage.device = scene_device(&single->scene);
    stage.capture = &single->capture;
    stage.variant = &single->variant;
    stage.files = &single->writer.files;
    stage.times = times;
    stage.time_count = scene_take_times(&single->scene, times);
    single->job->document = listing_of_stage(&stage);
}

bool single_run(Job *job, const StageParams *params, bool (*work)(Single *single)) {
    Single *single = calloc(1, sizeof *single);
    if (!single)
        return FAIL_MEMORY(&job->error);
    single->job = job;
    single->params = params;
    single->read = params->read;
    single->variant = plan_first_variant(&params->plan);
    writer_start(&single->writer, job->guard, "", params->storage);
    bool ok = shaders_prepare(job, &params->plan) && work(single) &&
              writer_drain(&single->writer, &job->error);
    job_warn_all(job, &single->capture.warnings);
    if (ok)
        describe(single);
    ok = device_close(job, &single->scene, ok);
    writer_free(&single->writer);
    low_free(&single->low);
    capture_free(&single->capture);
    sources_free(&single->sources);
    free(single);
    return ok;
}
