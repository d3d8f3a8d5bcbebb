#include "job/recommend/frames.h"

#include <stdlib.h>

#include "base/memory.h"
#include "capture/noise.h"
#include "export/runner/clipping.h"
#include "job/outputs.h"
#include "job/shaders.h"

// Frames are kept until they have this many pixels together, which is four of 1920x1080.
static const double most_kept_pixels = 8.3e6;

static bool read_into(FrameSet *set, int index, Capture *capture) {
    const ReadParams *read = &set->settings->read;
    bool located = capture_locate(&set->sources.items[index], read, capture, &set->job->error);
    outputs_protect_capture(set->job, capture);
    return located && capture_read(read, capture, &set->job->error);
}

Capture *frame_set_get(FrameSet *set, int index) {
    Capture **slot = &set->captures[min_int(index, set->kept)];
    if (*slot && (index < set->kept || index == set->in_spare))
        return *slot;
    if (!*slot && !(*slot = allocate_items(1, sizeof **slot))) {
        (void)FAIL_MEMORY(&set->job->error);
        return NULL;
    }
    set->in_spare = index;
    return read_into(set, index, *slot) ? *slot : NULL;
}

static ExportForm form_of(const Capture *capture) {
    NormalReading normals = capture->inputs[ROLE_NORMAL].present
                                ? capture->normal_reading
                                : (NormalReading){.encoding = NORMALS_NONE};
    return (ExportForm){.depth_kind = capture->depth.kind,
                        .normal_layout = form_normal_layout(normals),
                        .channels = capture_signal_channels(capture),
                        .packed = true};
}

// What the export command cannot say of the capture that it is for.
static void note_limits(const ReadParams *read, Capture *capture) {
    const char *depth = capture->inputs[ROLE_DEPTH].info.path;
    DepthKind kind = capture->depth.kind;
    if (kind != DEPTH_LINEAR && !depth_is_device(kind))
        warnings_add(&capture->notes,
                     "%s: an export cannot read %s depth, so the commands below take linear depth; "
                     "convert yours, or change their --depth-kind",
                     depth, depth_kind_names[kind]);
    if (read->depth_range.from != read->depth_range.to || read->depth_packing != PACKING_NONE)
        warnings_add(&capture->notes,
                     "%s: an export has no --depth-range or --depth-packing, so give it a plain "
                     "depth texture",
                     depth);
}

static void take_form(FrameSet *set, int index, Capture *capture) {
    ExportForm own = form_of(capture), *form = &set->form;
    if (index == 0) {
        *form = own;
        note_limits(&set->settings->read, capture);
    }
    if (form_depth_kind(&own) != form_depth_kind(form) ||
        own.normal_layout != form->normal_layout || own.channels != form->channels)
        warnings_add(
            &capture->notes,
            "%s: its depth, normals or signal are stored differently from those of %s, which the "
            "export commands are for",
            set->sources.items[index].name, set->sources.items[0].name);
    if (set->settings->read.peak != 1 || clipping_leaves_unit_range(capture))
        form->signal_format = SIGNAL_HALF;
}

bool frame_set_read(FrameSet *set) {
    double pixels = 0;
    set->facts.has_normals = true;
    set->sizes = allocate_items(set->sources.count, sizeof *set->sizes);
    set->captures = allocate_items(set->sources.count, sizeof(Capture *));
    if (!set->sizes || !set->captures)
        return FAIL_MEMORY(&set->job->error);
    for (int i = 0; i < set->sources.count; i++) {
        const Source *source = &set->sources.items[i];
        Capture *capture = frame_set_get(set, i);
        if (!capture || !mosaic_add(&set->mosaic, capture, i, set->sources.count, &set->job->error))
            return false;
        // A chain that one frame cannot run is left out of all, so that every mean is over the
        // same frames.
        set->facts.has_normals &= capture->has_normals;
        set->is_noisy |= capture->channels && noise_is_high(capture->noise);
        take_form(set, i, capture);
        shaders_warn_of_normals(&set->settings->plan, source->name, capture);
        job_inform_all(set->job, &capture->notes);
        job_warn_all(set->job, &capture->warnings);
        strings_keep_warnings(&set->warnings, &capture->warnings);
        strings_keep(&set->names, source->name);
        set->sizes[i] = (Window){.width = capture->width, .height = capture->height};
        pixels += (double)capture->width * capture->height;
        set->kept += pixels <= most_kept_pixels;
    }
    return true;
}

void frame_set_free(FrameSet *set) {
    for (int i = 0; set->captures && i < set->sources.count && set->captures[i]; i++) {
        capture_free(set->captures[i]);
        free(set->captures[i]);
    }
    free((void *)set->captures);
    free(set->sizes);
    capture_free(&set->mosaic.capture);
    sources_free(&set->sources);
    strings_free(&set->names);
    strings_free(&set->warnings);
}
