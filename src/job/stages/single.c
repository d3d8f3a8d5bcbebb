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
    single->scene = device_open(job, single->params->gpu, &single->sources);
    task_wait(&task);
    if (!single->was_read)
        job->error = single->read_error;
    if (!single->was_read || !single->scene)
        return false;
    scene_load(single->scene, &single->capture);
    return true;
}

bool single_send(Single *single, PendingImage *image) {
    const char *output = single->params->output;
    image->peak = (float)single->read.peak;
    writer_address(&single->writer, image,
                   text_ends_with(output, ".png") ? WRITE_PREVIEW : WRITE_EXR, output, "");
    return writer_send(&single->writer, image, &single->job->error);
}

static bool present(Single *single) {
    KernelTime times[MAX_KERNELS];
    Job *job = single->job;
    Stage stage = single->stage;
    stage.device = scene_device(single->scene);
    stage.capture = &single->capture;
    stage.variant = &single->variant;
    stage.files = &single->writer.files;
    stage.timings = (KernelTimes){times, scene_take_times(single->scene, times)};
    return (job->output = present_stage(job->presentation, &stage, &job->error));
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
    job_inform_all(job, &single->capture.notes);
    job_warn_all(job, &single->capture.warnings);
    ok = device_close(job, &single->scene, ok && present(single));
    writer_free(&single->writer);
    low_free(&single->low);
    capture_free(&single->capture);
    sources_free(&single->sources);
    free(single);
    return ok;
}
