#include "base/memory.h"
#include "report/json/describe.h"

static Json *add_file(Json *inputs, const char *key, const Input *input, int most_channels) {
    const ImageInfo *info = &input->info;
    Json *out = json_add_object(inputs, key);
    json_add_text(out, "file", info->path);
    if (info->part_count > 1)
        json_add_text(out, "part",
                      info->parts[info->channels[input->request.channels[0]].part].name);
    if (input->request.upside_down)
        json_add_bool(out, "upside_down", true);
    Json *channels = json_add_array(out, "channels");
    for (int i = 0; i < min_int(input->request.count, most_channels); i++)
        json_add_text(channels, NULL, info->channels[input->request.channels[i]].name);
    return out;
}

static void add_input(Json *inputs, Role role, const Capture *capture, bool read) {
    // The two-channel encodings leave a third channel unread.
    NormalEncoding encoding = capture->normal_reading.encoding;
    bool two = read && role == ROLE_NORMAL && encoding >= NORMALS_OCTAHEDRAL;
    Json *out = add_file(inputs, roles[role].name, &capture->inputs[role], two ? 2 : MAX_CHANNELS);
    if (read && role == ROLE_NORMAL)
        json_add_text(out, "encoding", normal_encoding_names[encoding]);
    if (read && role == ROLE_DEPTH) {
        json_add_text(out, "kind", depth_kind_names[capture->depth.kind]);
        json_add_bool(out, "negative", capture->depth.negative);
        json_add_number(out, "sky_depth", capture->depth.sky_depth);
        if (capture->depth.code_range > 0)
            json_add_number(out, "code_range", capture->depth.code_range);
    }
}

static Json *inputs_of(const Capture *capture, bool read) {
    Json *inputs = cJSON_CreateObject();
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (capture->inputs[role].present)
            add_input(inputs, role, capture, read);
    return inputs;
}

static Json *camera_of(const Capture *capture) {
    const Camera *camera = &capture->camera;
    Json *out = cJSON_CreateObject();
    json_add_text(out, "file", camera->has_file ? camera->path : NULL);
    json_add_number(out, "fov", camera->fov);
    json_add_number(out, "near", camera->near);
    json_add_number(out, "far", camera->far);
    json_add_number(out, "radius", camera->radius);
    if (capture->depth.kind == DEPTH_ORTHOGRAPHIC)
        json_add_number(out, "view_height", camera->view_height);
    json_add_text(out, "normals", capture->normal_source);
    return out;
}

void json_add_inputs(Json *parent, const Capture *capture, bool read) {
    json_add(parent, "inputs", inputs_of(capture, read));
    if (read && capture->normal_source)
        json_add(parent, "camera", camera_of(capture));
}

void describe_frame(Frame *frame, const char *name, const Capture *capture, const Error *failure) {
    *frame = (Frame){.name = copy_text(name),
                     .width = capture->width,
                     .height = capture->height,
                     .error = copy_text(failure ? failure->message : NULL),
                     .inputs = inputs_of(capture, !failure),
                     .camera = !failure && capture->normal_source ? camera_of(capture) : NULL};
    strings_keep_warnings(&frame->warnings, &capture->warnings);
}

void describe_engine(Frame *frame, const EngineOutputs *engine, const FinishedImages *names) {
    const Capture *low = &engine->low.buffers;
    char key[NAME_SIZE];
    for (Role role = 0; engine->has_low && role < ROLE_COUNT; role++)
        if (low->inputs[role].present && text_format(key, sizeof key, "low_%s", roles[role].name))
            add_file(frame->inputs, key, &low->inputs[role], MAX_CHANNELS);
    for (int i = 0; i < engine->finished_count; i++)
        if (text_format(key, sizeof key, "result_%s", names->names[i]))
            add_file(frame->inputs, key, &engine->finished[i].input, MAX_CHANNELS);
}

static void set_file(Json *holder, const char *path) {
    if (holder && !cJSON_ReplaceItemInObject(holder, "file", cJSON_CreateString(path)))
        json_add_text(holder, "file", path);
}

void describe_paths(Frame *frame, const Capture *capture) {
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (capture->inputs[role].present)
            set_file(json_at(frame->inputs, roles[role].name), capture->inputs[role].info.path);
    if (capture->camera.has_file)
        set_file(frame->camera, capture->camera.path);
}
