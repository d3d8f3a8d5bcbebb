// A frame's inputs, to JSON and back.
#include "base/memory.h"
#include "report/json/reports.h"

static void add_input(Json *inputs, const FrameInput *input) {
    Json *out = json_add_object(inputs, input->key);
    json_add_text(out, "file", input->file);
    if (input->part)
        json_add_text(out, "part", input->part);
    if (input->upside_down)
        json_add_bool(out, "upside_down", true);
    char crop[NAME_SIZE];
    if (input->crop.width && text_format(crop, sizeof crop, "%dx%d+%d+%d", input->crop.width,
                                         input->crop.height, input->crop.x, input->crop.y))
        json_add_text(out, "crop", crop);
    json_add_texts(out, "channels", &input->channels);
    if (input->encoding[0])
        json_add_text(out, "encoding", input->encoding);
    if (input->has_noise)
        json_add_number(out, "noise", input->noise);
    if (!input->kind[0])
        return;
    json_add_text(out, "kind", input->kind);
    json_add_bool(out, "negative", input->negative);
    json_add_number(out, "sky_depth", input->sky_depth);
    if (input->code_range > 0)
        json_add_number(out, "code_range", input->code_range);
}

static void add_camera(Json *out, const FrameCamera *camera) {
    json_add_text(out, "file", camera->file);
    json_add_number(out, "fov", camera->fov);
    json_add_number(out, "near", camera->near);
    json_add_number(out, "far", camera->far);
    json_add_number(out, "radius", camera->radius);
    if (camera->orthographic)
        json_add_number(out, "view_height", camera->view_height);
    json_add_text(out, "normals", camera->normals);
}

void json_add_inputs(Json *parent, const FrameInputs *inputs) {
    Json *out = json_add_object(parent, "inputs");
    for (int i = 0; i < inputs->count; i++)
        add_input(out, &inputs->items[i]);
    if (inputs->camera.normals[0])
        add_camera(json_add_object(parent, "camera"), &inputs->camera);
}

static bool read_input(const Json *json, FrameInput *input) {
    *input = (FrameInput){.file = copy_text(json_text(json, "file")),
                          .part = json_copy_text(json, "part"),
                          .upside_down = cJSON_IsTrue(json_at(json, "upside_down")),
                          .negative = cJSON_IsTrue(json_at(json, "negative")),
                          .sky_depth = json_number(json, "sky_depth"),
                          .code_range = json_number(json, "code_range"),
                          .has_noise = json_at(json, "noise"),
                          .noise = json_number(json, "noise")};
    return json->string &&
           (!json_at(json, "crop") || image_parse_crop(json_text(json, "crop"), &input->crop)) &&
           text_format(input->key, sizeof input->key, "%s", json->string) &&
           text_format(input->encoding, WORD_SIZE, "%s", json_text(json, "encoding")) &&
           text_format(input->kind, WORD_SIZE, "%s", json_text(json, "kind")) &&
           json_read_texts(json_at(json, "channels"), &input->channels);
}

bool json_read_inputs(const Json *parent, FrameInputs *inputs) {
    const Json *list = json_at(parent, "inputs"), *camera = json_at(parent, "camera"), *item = NULL;
    cJSON_ArrayForEach(item, list) {
        FrameInput *input = APPEND(inputs->items, inputs->count);
        if (!input || !read_input(item, input))
            return false;
    }
    inputs->camera = (FrameCamera){.file = json_copy_text(camera, "file"),
                                   .fov = json_number(camera, "fov"),
                                   .near = json_number(camera, "near"),
                                   .far = json_number(camera, "far"),
                                   .radius = json_number(camera, "radius"),
                                   .view_height = json_number(camera, "view_height"),
                                   .orthographic = json_at(camera, "view_height")};
    return text_format(inputs->camera.normals, WORD_SIZE, "%s", json_text(camera, "normals"));
}
