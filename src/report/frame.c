#include "report/frame.h"

#include <stdlib.h>

#include "report/json.h"

static void add_input(Json *inputs, Role role, const Capture *capture, bool read) {
    const Input *input = &capture->inputs[role];
    const ImageInfo *info = &input->info;
    Json *out = json_add_object(inputs, roles[role].name);
    json_add_text(out, "file", info->path);
    if (info->part_count > 1)
        json_add_text(out, "part",
                      info->parts[info->channels[input->request.channels[0]].part].name);
    // The two-channel encodings leave a third channel unread.
    NormalEncoding encoding = capture->normal_reading.encoding;
    bool two = read && role == ROLE_NORMAL && encoding >= NORMALS_OCTAHEDRAL;
    Json *channels = json_add_array(out, "channels");
    for (int i = 0; i < (two ? 2 : input->request.count); i++)
        json_add_text(channels, NULL, info->channels[input->request.channels[i]].name);
    if (read && role == ROLE_NORMAL)
        json_add_text(out, "encoding", normal_encoding_names[encoding]);
    if (read && role == ROLE_DEPTH) {
        json_add_text(out, "kind", depth_kind_names[capture->depth.kind]);
        json_add_bool(out, "negative", capture->depth.negative);
        json_add_number(out, "sky_depth", capture->depth.sky_depth);
    }
}

void frame_add_inputs(Json *parent, const Capture *capture, bool read) {
    Json *inputs = json_add_object(parent, "inputs");
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (capture->inputs[role].present)
            add_input(inputs, role, capture, read);
    if (!read || !capture->normal_source)
        return;
    const Camera *camera = &capture->camera;
    Json *out = json_add_object(parent, "camera");
    json_add_text(out, "file", camera->has_file ? camera->path : NULL);
    json_add_number(out, "fov", camera->fov);
    json_add_number(out, "near", camera->near);
    json_add_number(out, "far", camera->far);
    json_add_number(out, "radius", camera->radius);
    json_add_text(out, "normals", capture->normal_source);
}

Json *frame_create(const char *name, const Capture *capture, const Error *failure) {
    Json *frame = cJSON_CreateObject();
    json_add_text(frame, "name", name);
    json_add_number(frame, "width", capture->width ? (double)capture->width : NAN);
    json_add_number(frame, "height", capture->height ? (double)capture->height : NAN);
    json_add_text(frame, "error", failure ? failure->message : NULL);
    json_add_warnings(frame, &capture->warnings);
    frame_add_inputs(frame, capture, !failure);
    json_add_array(frame, "results");
    return frame;
}

void frame_add_variant(Json *parent, const Variant *variant) {
    if (variant->down)
        json_add_text(parent, "down", variant->down->name);
    if (variant->up)
        json_add_text(parent, "up", variant->up->name);
    json_add_number(parent, "scale", variant->scale);
    if (variant->blur)
        json_add_text(parent, "blur", variant->blur->name);
    if (variant->up) {
        json_add_number(parent, "normal_threshold", variant->normal_threshold);
        json_add_number(parent, "depth_threshold", variant->depth_threshold);
    }
    if (variant->reshade)
        json_add_bool(parent, "reshade", true);
}

static void add_region(Json *parent, const char *key, RegionScore region, double peak) {
    Json *out = json_add_object(parent, key);
    json_add_number(out, "pixels", region.pixels);
    json_add_number(out, "psnr", score_psnr(region.mse, peak));
}

static void add_score(Json *out, const Score *score, double peak) {
    json_add_number(out, "mse", score->mse);
    json_add_number(out, "psnr", score_psnr(score->mse, peak));
    json_add_number(out, "ssim", score->ssim);
    json_add_number(out, "max_error", score->max_error);
    Json *at = json_add_array(out, "max_error_at");
    json_add_number(at, NULL, score->max_error_x);
    json_add_number(at, NULL, score->max_error_y);
    if (score->has_regions) {
        add_region(out, "edge", score->edge, peak);
        add_region(out, "geometry", score->geometry, peak);
    }
}

void frame_add_scores(Json *parent, const ChannelScores *channels) {
    Score overall = score_combine(channels->scores, channels->count);
    add_score(parent, &overall, channels->peak);
    Json *list = channels->itemised ? json_add_array(parent, "channels") : NULL;
    for (int i = 0; list && i < channels->count; i++) {
        Json *channel = json_add_object(list, NULL);
        json_add_text(channel, "name", channels->names[i]);
        add_score(channel, &channels->scores[i], channels->peak);
    }
}

void frame_add_result(Json *frame, const Result *result) {
    Json *out = json_add_object(json_at(frame, "results"), NULL);
    frame_add_variant(out, result->variant);
    if (result->variant->reshade)
        json_add_number(out, "reshaded_fraction", result->reshaded_fraction);
    json_add_text(out, "file", result->file);
    frame_add_scores(out, &result->channels);
    const StageTimes *times = result->times;
    if (!times)
        return;
    Json *timings = json_add_object(out, "timings");
    json_add_number(timings, "down_ms", times->down);
    if (result->variant->blur) {
        json_add_number(timings, "ssao_ms", times->ssao);
        json_add_number(timings, "blur_ms", times->blur);
    }
    json_add_number(timings, "up_ms", times->up);
    json_add_number(timings, "total_ms", times->down + times->ssao + times->blur + times->up);
}

void frame_add_timings(Json *frame, const KernelTime *times, int count) {
    Json *list = json_add_array(frame, "timings");
    for (int i = 0; i < count; i++) {
        Json *time = json_add_object(list, NULL);
        json_add_text(time, "kernel", times[i].kernel);
        json_add_number(time, "dispatches", times[i].dispatches);
        json_add_number(time, "ms", times[i].milliseconds);
    }
}

void frame_add_proof(Json *frame, const FrameProof *proof) {
    Json *files = json_add_array(frame, "files");
    for (int i = 0; i < proof->files.count; i++)
        json_add_text(files, NULL, proof->files.items[i]);
    char digits[17];
    text_format(digits, sizeof digits, "%08x%08x", proof->inputs, proof->images);
    json_add_text(frame, "checksum", digits);
}

bool frame_read_proof(const Json *frame, FrameProof *proof) {
    const char *digits = json_text(frame, "checksum");
    unsigned long long both = strtoull(digits, NULL, 16);
    *proof = (FrameProof){.inputs = (uint32_t)(both >> 32), .images = (uint32_t)both};
    const Json *file = NULL, *files = json_at(frame, "files");
    Error ignored;
    cJSON_ArrayForEach(file, files) {
        if (!cJSON_IsString(file) || !strings_add(&proof->files, file->valuestring, &ignored))
            return false;
    }
    return digits[0];
}

const char *frame_name(const Json *frame) {
    return json_text(frame, "name");
}

const char *frame_warning(const Json *frame, int index) {
    return cJSON_GetStringValue(cJSON_GetArrayItem(json_at(frame, "warnings"), index));
}
