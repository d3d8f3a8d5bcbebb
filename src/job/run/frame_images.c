#include "job/run/frame_images.h"

#include "job/images/low_files.h"
#include "pipeline/upsample.h"

bool images_wanted(const FrameRun *run, int kinds) {
    return run->writer && (run->settings->images & kinds);
}

static void make_stem(const FrameRun *run, int variant,
                      void (*name_of)(const Plan *, const Variant *, char[NAME_SIZE]),
                      char stem[PATH_SIZE]) {
    char name[NAME_SIZE];
    name_of(&run->settings->plan, &run->variants[variant], name);
    text_format(stem, PATH_SIZE, "%s/%s", run->name, name);
}

void images_stem(const FrameRun *run, int variant, char stem[PATH_SIZE]) {
    make_stem(run, variant, plan_result_name, stem);
}

static PendingImage *take_image(const FrameRun *run, const char *channel_names) {
    return writer_take(run->writer, run->capture->width, run->capture->height, channel_names);
}

Picture images_picture(const FrameRun *run, const Plane *planes) {
    return (Picture){
        .planes = planes, .count = run->capture->channels, .peak = (float)run->settings->read.peak};
}

static void address_signal(const FrameRun *run, PendingImage *image, const char *stem) {
    if (images_wanted(run, IMAGES_EXR))
        writer_address(run->writer, image, WRITE_EXR, stem, ".exr");
    if (images_wanted(run, IMAGES_PNG))
        writer_address(run->writer, image, WRITE_PREVIEW, stem, ".png");
}

// For `compare`, and to look at beside the results, where no one input file holds it.
static bool send_reference(const FrameRun *run, Error *error) {
    char stem[PATH_SIZE];
    text_format(stem, sizeof stem, "%s/reference", run->name);
    PendingImage *image = take_image(run, signal_channel_names(run->capture->channels));
    image->peak = (float)run->settings->read.peak;
    address_signal(run, image, stem);
    for (int c = 0; c < run->capture->channels; c++)
        if (!plane_copy(&image->planes[c], &capture_reference(run->capture)[c], error))
            return false;
    return writer_send(run->writer, image, error);
}

static bool show_inputs(const FrameRun *run, Error *error) {
    const Capture *capture = run->capture;
    unsigned extras = run->settings->extra_scores;
    bool slides = extras & EXTRA_STABILITY;
    run->view->expected = 3 + run->count * (1 + slides + !!(extras & EXTRA_FLIP));
    return view_add(run->view, VIEW_REFERENCE, NOWHERE,
                    images_picture(run, capture_reference(capture)), error) &&
           view_add(run->view, VIEW_DEPTH, NOWHERE, images_picture(run, &capture->keys), error) &&
           (!capture->has_normals || view_add(run->view, VIEW_NORMALS, NOWHERE,
                                              images_picture(run, capture->normals), error));
}

bool images_of_inputs(const FrameRun *run, Error *error) {
    int files = run->capture->reference_count;
    bool sends = (files ? files > 1 : run->settings->plan.computes_ao) &&
                 images_wanted(run, IMAGES_EXR | IMAGES_PNG);
    return (!sends || send_reference(run, error)) && (!run->view || show_inputs(run, error));
}

PendingImage *images_take(const FrameRun *run, int kinds, Plane **planes) {
    PendingImage *image = NULL;
    *planes = view_is_open(run->view) ? run->workspace->planes : NULL;
    if (images_wanted(run, kinds)) {
        image = take_image(run, signal_channel_names(run->capture->channels));
        image->peak = (float)run->settings->read.peak;
        *planes = image->planes;
    }
    return image;
}

bool images_of_result(const FrameRun *run, int variant, PendingImage *image, const Plane *planes,
                      Error *error) {
    char stem[PATH_SIZE];
    if (image) {
        images_stem(run, variant, stem);
        address_signal(run, image, stem);
        image->reference = capture_reference(run->capture);
        if (images_wanted(run, IMAGES_ERROR))
            writer_address(run->writer, image, WRITE_MAP, stem, "_error.png");
    }
    return (!image || writer_send(run->writer, image, error)) &&
           view_add(run->view, VIEW_RESULT, variant, images_picture(run, planes), error);
}

static bool send_as(const FrameRun *run, int variant, PendingImage *image, WriteKind kind,
                    const char *ending, Error *error) {
    char stem[PATH_SIZE];
    images_stem(run, variant, stem);
    writer_address(run->writer, image, kind, stem, ending);
    return writer_send(run->writer, image, error);
}

bool images_of_shimmer(const FrameRun *run, int variant, PendingImage *image, const Plane *planes,
                       Error *error) {
    return (!image || send_as(run, variant, image, WRITE_MAP, "_shimmer.png", error)) &&
           view_add(run->view, VIEW_SHIMMER, variant, images_picture(run, planes), error);
}

static bool send_flip(const FrameRun *run, int variant, Error *error) {
    PendingImage *image = images_wanted(run, IMAGES_FLIP) ? take_image(run, "Y") : NULL;
    Plane *map = image ? image->planes : run->workspace->planes;
    if (!image && !view_is_open(run->view))
        return true;
    return scene_read(run->workspace->scene, READ_FLIP_MAP, 0, map, error) &&
           (!image || send_as(run, variant, image, WRITE_LINEAR_MAP, "_flip.png", error)) &&
           view_add(run->view, VIEW_FLIP, variant, (Picture){.planes = map, .count = 1, .peak = 1},
                    error);
}

static bool send_mask(const FrameRun *run, int variant, Error *error) {
    Scene *scene = run->workspace->scene;
    upsample_mask(scene, &run->variants[variant]);
    PendingImage *image = take_image(run, "Y");
    return scene_read(scene, READ_RESULT, 0, image->planes, error) &&
           send_as(run, variant, image, WRITE_PREVIEW, "_mask.png", error);
}

// What several results share is written with the first of them.
static bool send_low(const FrameRun *run, int index, Error *error) {
    const Variant *variant = &run->variants[index];
    Scene *scene = run->workspace->scene;
    char stem[PATH_SIZE];
    int first = 0;
    while (!variants_share_low(variant, &run->variants[first]))
        first++;
    if (first == index) {
        make_stem(run, index, plan_low_name, stem);
        if (!low_files_write(scene, run->capture, run->writer, stem, NULL, error))
            return false;
    }
    for (first = 0; run->variants[first].up != variant->up ||
                    !variant_is_simulated(&run->variants[first]) ||
                    run->variants[first].depth_threshold != variant->depth_threshold;)
        first++;
    if (!(variant->up->traits & SHOWS_OFFSETS) || first != index)
        return true;
    make_stem(run, index, plan_offsets_name, stem);
    PendingImage *image = take_image(run, "XY");
    writer_address(run->writer, image, WRITE_EXR, stem, ".exr");
    return upsample_read_offsets(scene, image->planes, error) &&
           writer_send(run->writer, image, error);
}

bool images_beside_result(const FrameRun *run, int index, Error *error) {
    const Variant *variant = &run->variants[index];
    bool has_mask =
        variant->up && strategy_has_mask(variant->up, variant->scale) && !variant->reshade;
    return (!(run->settings->extra_scores & EXTRA_FLIP) || send_flip(run, index, error)) &&
           (!images_wanted(run, IMAGES_MASK) || !has_mask || send_mask(run, index, error)) &&
           (!images_wanted(run, IMAGES_LOW) || !variant->up || !variant_is_simulated(variant) ||
            send_low(run, index, error));
}
