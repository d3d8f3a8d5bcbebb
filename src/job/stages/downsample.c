#include "pipeline/downsample.h"
#include "job/images/low_files.h"
#include "job/stages/single.h"

static bool run_downsample(Single *single) {
    Job *job = single->job;
    single->read.signal = NEED_IF_PRESENT;
    single->read.stored_depth = true;
    if (!single_locate(single))
        return false;
    outputs_protect_source(job, single->sources.items);
    if (!single->capture.channels)
        warnings_add(&single->capture.warnings,
                     "%s: there is no AO, so only the low-res depth, normals and picks are written",
                     single->sources.items->name);
    if (!low_files_check(&single->capture, job->guard, single->params->output, &job->error) ||
        !single_load(single))
        return false;
    downsample(single->scene, &single->variant, NULL);
    single->stage.width = divide_up(single->capture.width, single->variant.scale);
    single->stage.height = divide_up(single->capture.height, single->variant.scale);
    return low_files_write(single->scene, &single->capture, &single->writer, single->params->output,
                           &single->capture.warnings, &job->error);
}

bool job_downsample(Job *job, const StageParams *params) {
    return single_run(job, params, run_downsample);
}
