#include "job/frame_run.h"

#include <stdlib.h>

#include "job/low_files.h"
#include "pipeline/downsample.h"
#include "pipeline/ssao.h"
#include "pipeline/upsample.h"

bool frame_load(Scene *scene, Capture *capture, const Plan *plan, bool to_host, Error *error) {
    scene_load(scene, capture);
    if (!plan->computes_ao)
        return gpu_finish(scene->gpu, error);
    ssao_make_reference(scene, &plan->ssao);
    return !to_host || gpu_download(scene->gpu, scene->full.signal[0], &capture->signal[0], error);
}

static const Settings *settings_of(const FrameRun *run) {
    return &run->job->request->settings;
}

static Parcel *take_parcel(const FrameRun *run, const char *channel_names) {
    return writer_take(run->writer, run->capture->width, run->capture->height, channel_names);
}

// A file's path in the output folder, less its ending.
static void make_stem(const FrameRun *run, const Variant *variant,
                      void (*name_of)(const Plan *, const Variant *, char[NAME_SIZE]),
                      char stem[PATH_SIZE]) {
    char name[NAME_SIZE];
    name_of(&settings_of(run)->plan, variant, name);
    text_format(stem, PATH_SIZE, "%s/%s", run->name, name);
}

// Also reads the result back into `parcel`, if there is one.
static bool score_channels(const FrameRun *run, Parcel *parcel, Result *result, Error *error) {
    Scene *scene = run->scene;
    const Input *signal = &run->capture->inputs[ROLE_SIGNAL];
    ChannelScores *channels = &result->channels;
    *channels = (ChannelScores){
        .count = scene->channels, .itemised = signal->present, .peak = settings_of(run)->read.peak};
    for (int c = 0; c < scene->channels; c++) {
        if (signal->present)
            channels->names[c] = signal->info.channels[signal->request.channels[c]].name;
        upsample(scene, result->variant, c);
        if ((result->variant->reshade &&
             !upsample_reshaded_fraction(scene, &result->reshaded_fraction, error)) ||
            !score_result(scene, result->variant, c, channels->peak, &channels->scores[c], error) ||
            (parcel && !gpu_download(scene->gpu, scene->result, &parcel->planes[c], error)))
            return false;
    }
    return true;
}

static bool send_result(const FrameRun *run, Parcel *parcel, const char *stem, Error *error) {
    const Settings *settings = settings_of(run);
    parcel->peak = (float)settings->read.peak;
    parcel->reference = run->capture->signal;
    if (settings->images & IMAGES_EXR)
        writer_address(run->writer, parcel, WRITE_EXR, stem, ".exr");
    if (settings->images & IMAGES_PNG)
        writer_address(run->writer, parcel, WRITE_PREVIEW, stem, ".png");
    if (settings->images & IMAGES_ERROR)
        writer_address(run->writer, parcel, WRITE_ERROR_MAP, stem, "_error.png");
    return writer_send(run->writer, parcel, error);
}

static bool send_mask(const FrameRun *run, const Variant *variant, const char *stem, Error *error) {
    upsample_mask(run->scene, variant);
    Parcel *parcel = take_parcel(run, "Y");
    writer_address(run->writer, parcel, WRITE_PREVIEW, stem, "_mask.png");
    return gpu_download(run->scene->gpu, run->scene->result, &parcel->planes[0], error) &&
           writer_send(run->writer, parcel, error);
}

static bool share_low_buffers(const Variant *a, const Variant *b) {
    return a->down == b->down && a->scale == b->scale && a->blur == b->blur;
}

// What several results share is written with the first of them.
static bool send_low(const FrameRun *run, const Variant *variant, const Variant *first,
                     Error *error) {
    char stem[PATH_SIZE];
    if (variant == first || !share_low_buffers(variant, variant - 1)) {
        make_stem(run, variant, plan_low_name, stem);
        if (!low_files_write(run->scene, run->writer, stem, error))
            return false;
    }
    if (!(variant->up->traits & READS_OFFSETS) || variant->reshade ||
        !share_low_buffers(variant, first))
        return true;
    make_stem(run, variant, plan_offsets_name, stem);
    Parcel *parcel = take_parcel(run, "XY");
    writer_address(run->writer, parcel, WRITE_EXR, stem, ".exr");
    return upsample_read_offsets(run->scene, parcel->planes, error) &&
           writer_send(run->writer, parcel, error);
}

static bool run_variant(const FrameRun *run, const Variant *variant, Json *frame, Error *error) {
    const Settings *settings = settings_of(run);
    char stem[PATH_SIZE], file[PATH_SIZE];
    make_stem(run, variant, plan_result_name, stem);
    text_format(file, sizeof file, "%s.exr", stem);
    Result result = {.variant = variant,
                     .file = settings->images & IMAGES_EXR ? file : NULL,
                     .times = settings->timings ? &run->scene->times : NULL};
    downsample(run->scene, variant, &settings->plan.ssao);
    Parcel *parcel = settings->images & (IMAGES_EXR | IMAGES_PNG | IMAGES_ERROR)
                         ? take_parcel(run, signal_channel_names(run->scene->channels))
                         : NULL;
    if (!score_channels(run, parcel, &result, error) ||
        (parcel && !send_result(run, parcel, stem, error)))
        return false;
    frame_add_result(frame, &result);
    bool has_mask = (variant->up->traits & CHOOSES_LINEAR) && !variant->reshade;
    return !(settings->images & IMAGES_MASK) || !has_mask || send_mask(run, variant, stem, error);
}

// For `compare`, and to look at beside the results, since no input file holds it.
static bool send_ssao_reference(const FrameRun *run, Error *error) {
    char stem[PATH_SIZE];
    text_format(stem, sizeof stem, "%s/reference", run->name);
    Parcel *parcel = take_parcel(run, "Y");
    if (settings_of(run)->images & IMAGES_EXR)
        writer_address(run->writer, parcel, WRITE_EXR, stem, ".exr");
    if (settings_of(run)->images & IMAGES_PNG)
        writer_address(run->writer, parcel, WRITE_PREVIEW, stem, ".png");
    return plane_copy(&parcel->planes[0], &run->capture->signal[0], error) &&
           writer_send(run->writer, parcel, error);
}

static bool run_variants(const FrameRun *run, Json *frame, Error *error) {
    const Settings *settings = settings_of(run);
    const Console *console = run->job->console;
    int count = 0;
    Variant *variants = plan_variants(&settings->plan, run->capture->has_normals, &count);
    bool ok = variants
                  ? frame_load(run->scene, run->capture, &settings->plan, settings->images, error)
                  : FAIL_MEMORY(error);
    if (ok && settings->plan.computes_ao && settings->images)
        ok = send_ssao_reference(run, error);
    for (int i = 0; ok && i < count; i++) {
        console->progress(run->done + (double)i / count, run->skipped, run->total);
        ok = !console->interrupted() || FAIL(error, STATUS_INTERRUPTED, "interrupted");
        ok = ok && run_variant(run, &variants[i], frame, error) &&
             (!(settings->images & IMAGES_LOW) || send_low(run, &variants[i], variants, error));
    }
    free(variants);
    return ok;
}

static void warn_of_left_out(const FrameRun *run) {
    const Selection *ups = &settings_of(run)->plan.ups;
    for (int i = 0; !run->capture->has_normals && i < ups->count; i++)
        if (ups->items[i]->traits & NEEDS_NORMALS)
            warnings_add(&run->capture->warnings,
                         "%s: there are no normals, so '%s' is left out; name them with --normal",
                         run->name, ups->items[i]->name);
}

Json *frame_run(const FrameRun *run, Error *error) {
    warn_of_left_out(run);
    Json *frame = frame_create(run->name, run->capture, NULL);
    writer_start_frame(run->writer);
    bool ok = run_variants(run, frame, error);
    ok = writer_drain(run->writer, error) && ok;
    scene_unload(run->scene);
    KernelTime times[MAX_KERNELS];
    int timed = gpu_take_kernel_times(run->scene->gpu, times);
    if (timed)
        frame_add_timings(frame, times, timed);
    if (ok && !frame)
        (void)FAIL_MEMORY(error);
    if (!ok)
        document_free(&frame);
    return frame;
}
