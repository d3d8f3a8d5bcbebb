#include "pipeline/ssao.h"
#include "job/stages/single.h"
#include "pipeline/blur.h"

// Such a file may be replaced even where it serves as a capture's AO.
static bool is_earlier_ssao(const char *path) {
    ImageInfo info;
    Error ignored;
    bool ours = image_probe(path, &info, &ignored) && info.channel_count == 2 &&
                channels_sibling(&info, 0, "E") == 0 && channels_sibling(&info, 0, "Y") == 1;
    image_info_free(&info);
    return ours;
}

static bool run_ssao(Single *single) {
    Job *job = single->job;
    const SsaoParams *params = &single->params->plan.ssao;
    const char *output = single->params->output;
    single->read.view_space = true;
    single->variant.scale = 1;
    single->stage.ssao = params;
    if (!single_locate(single))
        return false;
    if (!is_earlier_ssao(output))
        outputs_protect_source(job, single->sources.items);
    if (!output_check(job->guard, output, &job->error) || !single_load(single))
        return false;
    ssao_make_signal(single->scene, params);
    blur_frame(single->scene, &single->variant);
    PendingImage *image =
        writer_take(&single->writer, single->capture.width, single->capture.height,
                    text_ends_with(output, ".png") ? "Y" : "YE");
    return scene_read(single->scene, READ_SIGNAL, 0, &image->planes[0], &job->error) &&
           scene_read(single->scene, READ_SSAO_EDGES, 0, &image->planes[1], &job->error) &&
           single_send(single, image);
}

bool job_ssao(Job *job, const StageParams *params) {
    return single_run(job, params, run_ssao);
}
