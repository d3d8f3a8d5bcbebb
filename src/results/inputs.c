#include "results/inputs.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

static FrameInput *add_input(FrameInputs *inputs, const char *prefix, const char *name,
                             const Input *input, int most_channels) {
    const ImageInfo *info = &input->info;
    const ImageRequest *request = &input->request;
    FrameInput *added = APPEND(inputs->items, inputs->count);
    if (!added)
        return NULL;
    text_format(added->key, sizeof added->key, "%s%s", prefix, name);
    added->file = copy_text(info->path);
    if (info->part_count > 1)
        added->part = copy_text(info->parts[info->channels[request->channels[0]].part].name);
    added->crop = request->crop;
    added->upside_down = request->upside_down;
    for (int i = 0; i < min_int(request->count, most_channels); i++)
        strings_keep(&added->channels, info->channels[request->channels[i]].name);
    return added;
}

static void add_role(FrameInputs *inputs, Role role, const Capture *capture, bool read) {
    // The two-channel encodings leave a third channel unread.
    NormalEncoding encoding = capture->normal_reading.encoding;
    bool two = read && role == ROLE_NORMAL && encoding >= NORMALS_OCTAHEDRAL;
    FrameInput *added =
        add_input(inputs, "", roles[role].name, &capture->inputs[role], two ? 2 : MAX_CHANNELS);
    if (added && read && role == ROLE_NORMAL)
        text_format(added->encoding, WORD_SIZE, "%s", normal_encoding_names[encoding]);
    if (added && read && role == capture->signal_role) {
        added->has_noise = true;
        added->noise = capture->noise;
    }
    if (added && read && role == ROLE_DEPTH) {
        const DepthReading *depth = &capture->depth;
        text_format(added->kind, WORD_SIZE, "%s", depth_kind_names[depth->kind]);
        added->negative = depth->negative;
        added->sky_depth =
            isnan(depth->given_sky_depth) ? depth->sky_depth : depth->given_sky_depth;
        added->code_range = depth->code_range;
    }
}

static FrameCamera camera_of(const Capture *capture) {
    const Camera *camera = &capture->camera;
    FrameCamera own = {.file = copy_text(camera->has_file ? camera->path : NULL),
                       .fov = camera->fov,
                       .near = camera->near,
                       .far = camera->far,
                       .radius = camera->radius,
                       .view_height = camera->view_height,
                       .orthographic = capture->depth.kind == DEPTH_ORTHOGRAPHIC};
    text_format(own.normals, WORD_SIZE, "%s", capture->normal_source);
    return own;
}

// "reference", "reference_2" and so on.
static const char *reference_key(int index, char key[WORD_SIZE]) {
    text_format(key, WORD_SIZE, "reference");
    if (index)
        text_append(key, WORD_SIZE, "_%d", index + 1);
    return key;
}

FrameInputs inputs_of_capture(const Capture *capture, bool read) {
    FrameInputs inputs = {0};
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (capture->inputs[role].present)
            add_role(&inputs, role, capture, read);
    char key[WORD_SIZE];
    for (int i = 0; i < capture->reference_count; i++)
        if (capture->references[i].present)
            add_input(&inputs, "", reference_key(i, key), &capture->references[i], MAX_CHANNELS);
    if (read && capture->normal_source)
        inputs.camera = camera_of(capture);
    return inputs;
}

void inputs_add_engine(FrameInputs *inputs, const EngineOutputs *engine,
                       const FinishedImages *names) {
    const Capture *low = &engine->low.buffers;
    for (Role role = 0; engine->has_low && role < ROLE_COUNT; role++)
        if (low->inputs[role].present)
            add_input(inputs, "low_", roles[role].name, &low->inputs[role], MAX_CHANNELS);
    for (int i = 0; i < engine->finished_count; i++)
        add_input(inputs, "result_", names->names[i], &engine->finished[i].input, MAX_CHANNELS);
}

static void set_file(char **file, const char *path) {
    free(*file);
    *file = copy_text(path);
}

void inputs_renew_paths(FrameInputs *inputs, const Capture *capture) {
    for (Role role = 0; role < ROLE_COUNT; role++) {
        FrameInput *input = inputs_find(inputs, roles[role].name);
        if (input && capture->inputs[role].present)
            set_file(&input->file, capture->inputs[role].info.path);
    }
    for (int i = 0; i < capture->reference_count; i++) {
        char key[WORD_SIZE];
        FrameInput *input = inputs_find(inputs, reference_key(i, key));
        if (input)
            set_file(&input->file, capture->references[i].info.path);
    }
    if (capture->camera.has_file)
        set_file(&inputs->camera.file, capture->camera.path);
}

void inputs_free(FrameInputs *inputs) {
    for (int i = 0; i < inputs->count; i++) {
        free(inputs->items[i].file);
        free(inputs->items[i].part);
        strings_free(&inputs->items[i].channels);
    }
    free(inputs->items);
    free(inputs->camera.file);
    *inputs = (FrameInputs){0};
}

FrameInput *inputs_find(const FrameInputs *inputs, const char *key) {
    for (int i = 0; i < inputs->count; i++)
        if (strcmp(inputs->items[i].key, key) == 0)
            return &inputs->items[i];
    return NULL;
}

const FrameInput *inputs_reference(const FrameInputs *inputs, int index) {
    char key[WORD_SIZE];
    return inputs_find(inputs, reference_key(index, key));
}

const FrameInput *inputs_signal(const FrameInputs *inputs) {
    const FrameInput *signal = inputs_find(inputs, roles[ROLE_SIGNAL].name);
    return signal ? signal : inputs_find(inputs, roles[ROLE_AO].name);
}
