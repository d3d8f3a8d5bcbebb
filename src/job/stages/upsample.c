#include "pipeline/upsample.h"
#include "job/stages/single.h"
#include "pipeline/blur.h"
#include "pipeline/downsample.h"
#include "strategy/compile.h"

static bool check_low(Single *single) {
    const Capture *buffers = &single->low.buffers;
    const Variant *variant = &single->variant;
    Error *error = &single->job->error;
    if ((variant->up->traits & NEEDS_NORMALS) && !buffers->has_normals &&
        !single->capture.has_normals)
        return FAIL(error, STATUS_FILE,
                    "%s: has no normals, which '%s' needs; name them with --normal",
                    single->sources.items->name, variant->up->name);
    return !variant->reshade || buffers->channels == single->capture.channels ||
           FAIL(error, STATUS_FILE,
                "--reshade needs as many full-resolution channels (%d) as low-res ones (%d); "
                "name them with --signal",
                single->capture.channels, buffers->channels);
}

static bool run_upsample(Single *single) {
    Job *job = single->job;
    single->read.signal = single->variant.reshade ? NEED_ALWAYS : NEED_NEVER;
    if (!single_locate(single) || !single_load(single))
        return false;
    outputs_protect_source(job, single->sources.items);
    for (const LowBuffers *layer = &single->low; layer; layer = layer->far) {
        outputs_protect_capture(job, &layer->buffers);
        guard_protect(job->guard, layer->pick_path);
    }
    plan_set_scale(&single->params->plan, single->low.scale, &single->variant);
    single->stage.low = &single->low.buffers;
    if (!check_low(single) || !strategies_compile(single->low.scale, &job->error) ||
        !downsample_adopt(single->scene, &single->low, &single->variant, single->read.peak,
                          &single->capture.warnings, &job->error))
        return false;
    blur(single->scene, &single->variant);
    PendingImage *image =
        writer_take(&single->writer, single->capture.width, single->capture.height,
                    signal_channel_names(single->low.buffers.channels));
    return upsample_read(single->scene, &single->variant, image->planes, &job->error) &&
           (!single->variant.reshade ||
            upsample_reshaded_fraction(single->scene, &single->stage.reshaded_fraction,
                                       &job->error)) &&
           single_send(single, image);
}

bool job_upsample(Job *job, const StageParams *params) {
    return single_run(job, params, run_upsample);
}
