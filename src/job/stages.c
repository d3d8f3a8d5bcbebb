// `downsample`, `upsample` and `ssao`: one stage of the pipeline on one frame.
#include <stdlib.h>

#include "capture/values.h"
#include "job/low_files.h"
#include "job/shared.h"
#include "pipeline/downsample.h"
#include "pipeline/ssao.h"
#include "pipeline/upsample.h"
#include "report/listings.h"

typedef struct {
    Job *job;
    ReadParams read;
    Variant variant;
    Sources sources;
    Capture capture;
    LowBuffers low;
    Scene scene;
    Writer writer;
    bool was_read;
    Error read_error;
    Stage stage;
} Single;

static void read_capture(void *argument) {
    Single *single = argument;
    const LowParams *low = &single->job->request->low;
    bool has_low = low->folder || low->ao || low->signal;
    single->was_read = capture_read(&single->read, &single->capture, &single->read_error) &&
                       (!has_low || low_read(low, &single->read, &single->capture, &single->low,
                                             &single->read_error));
}

static bool locate(Single *single) {
    Job *job = single->job;
    if (!sources_collect(&job->request->sources, &single->sources, &job->error) ||
        !capture_locate(single->sources.items, &single->read, &single->capture, &job->error))
        return false;
    job_protect_capture(job, &single->capture);
    return true;
}

// Decodes while Vulkan starts.
static bool load(Single *single) {
    Job *job = single->job;
    Task task;
    task_start(&task, read_capture, single);
    single->scene.gpu = gpu_create(&job->request->gpu, &job->error);
    task_wait(&task);
    if (!single->was_read)
        job->error = single->read_error;
    if (!single->was_read || !single->scene.gpu)
        return false;
    scene_load(&single->scene, &single->capture);
    return true;
}

// An EXR, or a preview if the output's name asks for a PNG.
static bool send_output(Single *single, Parcel *parcel) {
    const char *output = single->job->request->output;
    parcel->peak = (float)single->read.peak;
    writer_address(&single->writer, parcel,
                   text_ends_with(output, ".png") ? WRITE_PREVIEW : WRITE_EXR, output, "");
    return writer_send(&single->writer, parcel, &single->job->error);
}

static bool run_downsample(Single *single) {
    Job *job = single->job;
    single->read.signal = NEED_IF_PRESENT;
    single->read.stored_depth = true;
    if (!locate(single))
        return false;
    job_protect_source(job, single->sources.items);
    if (!single->capture.channels)
        warnings_add(&single->capture.warnings,
                     "%s: there is no AO, so only the guides are written",
                     single->sources.items->name);
    if (!low_files_check(&single->capture, job->guard, job->request->output, &job->error) ||
        !load(single))
        return false;
    downsample(&single->scene, &single->variant, NULL);
    return low_files_write(&single->scene, &single->writer, job->request->output, &job->error);
}

static bool adopt_low(Single *single) {
    Scene *scene = &single->scene;
    LowBuffers *low = &single->low;
    Capture *buffers = &low->buffers;
    Error *error = &single->job->error;
    const Variant *variant = &single->variant;
    if ((variant->up->traits & NEEDS_NORMALS) && !buffers->has_normals &&
        !single->capture.has_normals)
        return FAIL(error, STATUS_FILE,
                    "%s: has no normals, which '%s' needs; name them with --normal",
                    single->sources.items->name, variant->up->name);
    if (variant->reshade && buffers->channels != single->capture.channels)
        return FAIL(error, STATUS_FILE,
                    "--reshade needs as many full-resolution channels (%d) as low-res ones (%d); "
                    "name them with --signal",
                    single->capture.channels, buffers->channels);
    if (low->has_keys) {
        downsample_adopt_guides(scene, low);
    } else {
        downsample_guides(scene, variant->down, low->scale, buffers->width, buffers->height);
        if (!gpu_download(scene->gpu, scene->low.keys, &buffers->keys, error))
            return false;
    }
    if (!signal_clean(&buffers->inputs[buffers->signal_role], buffers->signal_role,
                      single->read.peak, &buffers->keys, buffers->signal, &buffers->warnings,
                      error))
        return false;
    for (int i = 0; i < buffers->warnings.count; i++)
        warnings_add(&single->capture.warnings, "%s", buffers->warnings.messages[i]);
    downsample_adopt_signal(scene, low);
    return true;
}

static bool run_upsample(Single *single) {
    Job *job = single->job;
    Scene *scene = &single->scene;
    single->read.signal = single->variant.reshade ? NEED_ALWAYS : NEED_NEVER;
    if (!locate(single) || !load(single))
        return false;
    job_protect_source(job, single->sources.items);
    job_protect_capture(job, &single->low.buffers);
    guard_protect(job->guard, single->low.pick_path);
    single->variant.scale = single->low.scale;
    single->stage.low = &single->low.buffers;
    if (!adopt_low(single))
        return false;
    Parcel *parcel = writer_take(&single->writer, scene->full.width, scene->full.height,
                                 signal_channel_names(scene->channels));
    return upsample_read(scene, &single->variant, parcel->planes, &job->error) &&
           (!single->variant.reshade ||
            upsample_reshaded_fraction(scene, &single->stage.reshaded_fraction, &job->error)) &&
           send_output(single, parcel);
}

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
    Scene *scene = &single->scene;
    const SsaoParams *params = &job->request->settings.plan.ssao;
    const char *output = job->request->output;
    single->read.view_space = true;
    single->variant.scale = 1;
    single->stage.ssao = params;
    if (!locate(single))
        return false;
    if (!is_earlier_ssao(output))
        job_protect_source(job, single->sources.items);
    if (!output_check(job->guard, output, &job->error) || !load(single))
        return false;
    ssao_compute(scene, &scene->full, params, params->samples, &scene->noisy);
    ssao_blur(scene, &scene->full, single->variant.blur, params->blur_radius);
    Parcel *parcel = writer_take(&single->writer, scene->full.width, scene->full.height,
                                 text_ends_with(output, ".png") ? "Y" : "YE");
    return gpu_download(scene->gpu, scene->full.signal[0], &parcel->planes[0], &job->error) &&
           gpu_download(scene->gpu, scene->edges, &parcel->planes[1], &job->error) &&
           send_output(single, parcel);
}

static void describe(Single *single, const Level *written) {
    KernelTime times[MAX_KERNELS];
    Stage stage = single->stage;
    stage.device = gpu_device(single->scene.gpu)->name;
    stage.capture = &single->capture;
    stage.variant = &single->variant;
    stage.files = &single->writer.files;
    stage.width = written->width;
    stage.height = written->height;
    stage.times = times;
    stage.time_count = gpu_take_kernel_times(single->scene.gpu, times);
    single->job->document = listing_of_stage(&stage);
}

static bool run_single(Job *job, bool (*work)(Single *single)) {
    const Plan *plan = &job->request->settings.plan;
    Single *single = calloc(1, sizeof *single);
    if (!single)
        return FAIL_MEMORY(&job->error);
    single->job = job;
    single->read = job->request->settings.read;
    single->writer.guard = job->guard;
    single->writer.storage = job->request->settings.storage;
    single->writer.folder = "";
    single->variant = (Variant){.down = plan->downs.items[0],
                                .up = plan->ups.items[0],
                                .blur = plan->blurs.items[0],
                                .scale = (int)plan->scales.values[0],
                                .normal_threshold = plan->normal_thresholds.values[0],
                                .depth_threshold = plan->depth_thresholds.values[0],
                                .reshade = plan->reshade};
    bool ok = work(single) && writer_drain(&single->writer, &job->error);
    job_warn_all(job, &single->capture.warnings);
    if (ok)
        describe(single, work == run_downsample ? &single->scene.low : &single->scene.full);
    ok = job_close_gpu(job, &single->scene.gpu, ok);
    writer_free(&single->writer);
    scene_free(&single->scene);
    low_free(&single->low);
    capture_free(&single->capture);
    sources_free(&single->sources);
    free(single);
    return ok;
}

bool job_downsample(Job *job) {
    return run_single(job, run_downsample);
}

bool job_upsample(Job *job) {
    return run_single(job, run_upsample);
}

bool job_ssao(Job *job) {
    return run_single(job, run_ssao);
}
