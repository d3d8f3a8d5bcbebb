#include "report/settings.h"

#include "report/json.h"

const char *const image_kind_names[] = {"exr", "png", "error", "mask", "low", NULL};
const char *const compression_names[] = {"zip", "none", NULL};

static void add_selection(Json *parent, const char *key, const Selection *selection) {
    Json *list = json_add_array(parent, key);
    for (int i = 0; i < selection->count; i++)
        json_add_text(list, NULL, selection->items[i]->name);
}

static void add_numbers(Json *parent, const char *key, const Numbers *numbers) {
    Json *list = json_add_array(parent, key);
    for (int i = 0; i < numbers->count; i++)
        json_add_number(list, NULL, numbers->values[i]);
}

void settings_add_gates(Json *settings, const Gates *gates) {
    json_add_number(settings, "min_psnr", gates->min_psnr);
    json_add_number(settings, "min_ssim", gates->min_ssim);
    json_add_number(settings, "max_error", gates->max_error);
}

void settings_add_ssao(Json *parent, const SsaoParams *ssao, bool with_reference) {
    json_add_number(parent, "samples", ssao->samples);
    if (with_reference)
        json_add_number(parent, "reference_samples", ssao->reference_samples);
    json_add_number(parent, "seed", ssao->seed);
    json_add_number(parent, "blur_radius", ssao->blur_radius);
    json_add_number(parent, "edge_threshold", ssao->edge_threshold);
}

static void add_reading(Json *out, const ReadParams *read) {
    json_add_text(out, "depth_kind", depth_kind_names[read->depth_kind]);
    json_add_text(out, "normal_encoding", normal_encoding_names[read->normal_encoding]);
    json_add_number(out, "sky_depth", read->sky_depth);
    json_add_number(out, "peak", read->peak);
    Json *channels = json_add_object(out, "channels");
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (read->channels[role])
            json_add_text(channels, roles[role].name, read->channels[role]);
}

void settings_add_run(Json *report, const Settings *settings) {
    const Plan *plan = &settings->plan;
    Json *out = json_add_object(report, "settings");
    add_selection(out, "down", &plan->downs);
    add_selection(out, "up", &plan->ups);
    add_numbers(out, "scale", &plan->scales);
    add_numbers(out, "normal_threshold", &plan->normal_thresholds);
    add_numbers(out, "depth_threshold", &plan->depth_thresholds);
    json_add_bool(out, "reshade", plan->reshade);
    add_reading(out, &settings->read);
    json_add_text(out, "ao_source", plan->computes_ao ? "ssao" : "capture");
    if (plan->computes_ao) {
        const CameraParams *camera = &settings->read.camera;
        add_selection(out, "blur", &plan->blurs);
        settings_add_ssao(out, &plan->ssao, true);
        json_add_number(out, "fov", camera->fov);
        json_add_number(out, "near", camera->near);
        json_add_number(out, "far", camera->far);
        json_add_number(out, "radius", camera->radius);
    }
    Json *images = json_add_array(out, "images");
    for (int i = 0; image_kind_names[i]; i++)
        if (settings->images >> i & 1)
            json_add_text(images, NULL, image_kind_names[i]);
    json_add_text(out, "compression", compression_names[settings->storage]);
    json_add_bool(out, "timings", settings->timings);
    settings_add_gates(out, &settings->gates);
}
