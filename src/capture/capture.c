#include "capture/capture.h"

#include <stdint.h>
#include <string.h>

#include "base/task.h"
#include "capture/checks/agreement.h"
#include "capture/checks/other_channels.h"
#include "capture/depth/kinds.h"
#include "capture/noise.h"
#include "capture/normals/view_normals.h"
#include "capture/references.h"
#include "capture/signal.h"

const char *const turn_names[] = {"depth", "normal",    "ao",         "signal",
                                  "id",    "low-depth", "low-normal", "low-signal",
                                  "low",   "result",    "reference",  NULL};

void capture_frame_input(Input *input, bool upside_down, Window crop, Warnings *warnings) {
    input->request.upside_down = upside_down;
    input->request.crop = crop;
    if (input->info.caveat)
        warnings_add(warnings, "%s: %s", input->info.path, input->info.caveat);
}

bool capture_check_sizes(const Input *first, const Input *second, Error *error) {
    Window a = input_window(first), b = input_window(second);
    if (!first->present || !second->present || (a.width == b.width && a.height == b.height))
        return true;
    return FAIL(error, STATUS_FILE,
                "sizes differ: %s is %dx%d but %s is %dx%d; save both at the same resolution",
                first->info.path, a.width, a.height, second->info.path, b.width, b.height);
}

bool capture_check_channels(const Capture *capture, const char *path, const char *what, int count,
                            Error *error) {
    int wanted = capture_signal_channels(capture);
    return count == wanted ||
           FAIL(error, STATUS_FILE,
                "%s: has %d channels, but the capture's signal has %d; save %s with the same", path,
                count, wanted, what);
}

static Need need_of(const Source *source, Role role, const ReadParams *params,
                    const Capture *capture) {
    if (role == ROLE_NORMAL && params->normal_encoding == NORMALS_NONE)
        return NEED_NEVER;
    if (role == ROLE_DEPTH || (role == ROLE_NORMAL && params->normals_for && !params->view_space))
        return NEED_ALWAYS;
    if (role != ROLE_AO && role != ROLE_SIGNAL)
        return NEED_IF_PRESENT;
    if (role != capture->signal_role)
        return NEED_NEVER;
    bool has_stand_in =
        role == ROLE_AO && params->reference_suffices && source_extra(source, EXTRA_REFERENCES);
    return has_stand_in && params->signal == NEED_ALWAYS ? NEED_IF_PRESENT : params->signal;
}

static bool adopt(Role role, Capture *capture, Error *error) {
    const Input *input = &capture->inputs[role];
    if (role == ROLE_DEPTH) {
        capture->width = input_window(input).width;
        capture->height = input_window(input).height;
    }
    if (role == capture->signal_role)
        capture->channels = input->request.count;
    capture->has_normals |= role == ROLE_NORMAL;
    return capture_check_sizes(&capture->inputs[ROLE_DEPTH], input, error);
}

bool capture_locate_role(const Source *source, Role role, const ReadParams *params,
                         Capture *capture, Error *error) {
    Need need = need_of(source, role, params, capture);
    if (need == NEED_NEVER)
        return true;
    Input *input = &capture->inputs[role];
    Search search =
        locate_input(source, role, params->channels[role], input, &capture->warnings, error);
    if (search == SEARCH_FOUND) {
        capture_frame_input(input, params->upside_down >> role & 1, params->crop,
                            &capture->warnings);
        return adopt(role, capture, error);
    }
    if (search == SEARCH_FAILED)
        return false;
    if (role == ROLE_AO)
        text_append(error->message, MESSAGE_SIZE, ", or compute AO with 'run --ao-source ssao'");
    if (role == ROLE_NORMAL && need == NEED_ALWAYS)
        text_append(error->message, MESSAGE_SIZE, ", or leave out '%s', which needs normals",
                    params->normals_for);
    return need != NEED_ALWAYS;
}

void capture_start(const Source *source, const ReadParams *params, Capture *capture) {
    for (Role role = 0; role < ROLE_COUNT; role++)
        input_free(&capture->inputs[role]);
    capture->warnings.count = capture->width = capture->height = capture->channels = 0;
    capture->has_normals = params->view_space;
    capture->camera = (Camera){0};
    capture->noise = NAN;
    references_forget(capture);
    capture->normal_source = NULL;
    memset(capture->alignments, 0, sizeof capture->alignments);
    bool other_signal = source->files[ROLE_SIGNAL] || params->channels[ROLE_SIGNAL];
    capture->signal_role = other_signal ? ROLE_SIGNAL : ROLE_AO;
}

bool capture_locate(const Source *source, const ReadParams *params, Capture *capture,
                    Error *error) {
    capture_start(source, params, capture);
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (!capture_locate_role(source, role, params, capture, error))
            return false;
    return references_locate(source, params, capture, error) &&
           capture_locate_camera(source, params, capture, error);
}

// Where nothing needs it, it only helps to notice radial depth, and a bad file is passed over.
bool capture_locate_camera(const Source *source, const ReadParams *params, Capture *capture,
                           Error *error) {
    Camera *camera = &capture->camera;
    bool needed = params->view_space || params->camera_planes || params->depth_kind >= DEPTH_RADIAL;
    bool read = camera_read(source, &params->camera, camera, needed ? error : &(Error){0});
    camera->has_file &= needed;
    if (!read)
        camera->fov = camera->far = NAN;
    return !needed ||
           (read && (!params->view_space || camera_check(camera, params->depth_kind, error)));
}

static ChannelReading reading_of(Role role, const ReadParams *params, Capture *capture,
                                 Plane *plane, Warnings *warnings) {
    const Input *normal = &capture->inputs[ROLE_NORMAL];
    return (ChannelReading){&capture->inputs[role],
                            params->channels[role],
                            normal->present &&
                                strcmp(normal->info.path, capture->inputs[role].info.path) == 0,
                            role == ROLE_DEPTH ? params->depth_packing : PACKING_NONE,
                            plane,
                            warnings};
}

static bool read_keys(const ReadParams *params, Capture *capture, Error *error) {
    const Input *input = &capture->inputs[ROLE_DEPTH];
    DepthReading *depth = &capture->depth;
    Plane *keys = &capture->keys;
    *depth = (DepthReading){.kind = params->depth_kind, .sky_depth = params->sky_depth};
    if (!channel_read_depth(reading_of(ROLE_DEPTH, params, capture, keys, &capture->warnings),
                            error) ||
        (params->stored_depth && !plane_copy(&capture->stored_depth, keys, error)) ||
        !kinds_take_camera(depth, &capture->camera, keys, input->info.path, &capture->warnings,
                           error))
        return false;
    SampleType type = params->depth_packing ? SAMPLE_UINT24
                                            : input->info.channels[input->request.channels[0]].type;
    double range = kinds_code_range(keys, depth);
    if (range > 0) {
        depth_normalise(keys, range);
        depth->sky_depth /= range;
        type = range > UINT16_MAX ? SAMPLE_UINT24 : SAMPLE_UINT16;
    }
    depth_interpret(keys, type, input->info.path, depth, &capture->warnings);
    if (params->depth_kind == DEPTH_AUTO)
        kinds_warn(keys, depth, &capture->camera, input->info.path, &capture->warnings);
    depth->code_range = range;
    depth_to_keys(keys, depth);
    kinds_straighten(keys, depth, 1, NULL);
    return true;
}

bool capture_decode_normals(const ReadParams *params, Capture *capture, Error *error) {
    const Input *input = &capture->inputs[ROLE_NORMAL];
    StoredNormals stored = {input->info.path, capture->normals, input->request.count,
                            &capture->keys};
    capture->normal_reading = (NormalReading){.encoding = params->normal_encoding};
    if (!normals_interpret(&stored, &capture->normal_reading, &capture->warnings, error) ||
        (stored.count == 2 &&
         !plane_resize(&capture->normals[2], capture->width, capture->height, error)))
        return false;
    normals_decode(capture->normals, &capture->keys, capture->normal_reading);
    return true;
}

typedef struct {
    const ReadParams *params;
    Capture *capture;
    Warnings of_ao;
    Error errors[ROLE_COUNT];
} Decoding;

static void decode(void *argument, int index) {
    static const Role slowest_first[ROLE_COUNT] = {ROLE_NORMAL, ROLE_DEPTH, ROLE_SIGNAL, ROLE_AO,
                                                   ROLE_ID};
    Decoding *job = argument;
    Capture *capture = job->capture;
    Role role = slowest_first[index];
    Input *input = &capture->inputs[role];
    Plane *planes = role == ROLE_NORMAL ? capture->normals
                    : role == ROLE_ID   ? capture->ids
                                        : capture->signal;
    input->request.missing = NAN;
    input->request.keep_integers = role == ROLE_ID;
    if (role == ROLE_DEPTH)
        read_keys(job->params, capture, &job->errors[role]);
    else if (input->present && role == ROLE_AO)
        channel_read_ao(reading_of(role, job->params, capture, planes, &job->of_ao),
                        &job->errors[role]);
    else if (input->present)
        image_read(&input->info, &input->request, planes, &job->errors[role]);
}

static bool read_files(const ReadParams *params, Capture *capture, Error *error) {
    Decoding job = {params, .capture = capture};
    task_for_each(ROLE_COUNT, decode, &job);
    for (int i = 0; i < job.of_ao.count; i++)
        warnings_add(&capture->warnings, "%s", job.of_ao.messages[i]);
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (job.errors[role].status != STATUS_DONE) {
            *error = job.errors[role];
            return false;
        }
    agreement_check(capture, params->crop.width);
    return true;
}

bool capture_read(const ReadParams *params, Capture *capture, Error *error) {
    const Input *signal = &capture->inputs[capture->signal_role], *ids = &capture->inputs[ROLE_ID];
    if (!read_files(params, capture, error) ||
        (capture->inputs[ROLE_NORMAL].present && !capture_decode_normals(params, capture, error)) ||
        (signal->present &&
         !signal_clean(signal, capture->signal_role, params->peak, &capture->keys, capture->signal,
                       &capture->warnings, error)))
        return false;
    if (!references_read(params, capture, error))
        return false;
    NoiseSubject subject = {&capture->keys, capture->signal, capture->channels, params->peak,
                            key_rounding(&capture->depth)};
    if (signal->present)
        capture->noise = noise_estimate(&subject);
    references_warn_of_own_noise(capture);
    if (ids->present) {
        ids_combine(capture->ids, ids->request.count);
        planes_free(capture->ids + 1, MAX_CHANNELS - 1);
    }
    return !params->view_space || view_normals_prepare(capture, error);
}

void capture_free(Capture *capture) {
    for (Role role = 0; role < ROLE_COUNT; role++)
        input_free(&capture->inputs[role]);
    references_forget(capture);
    planes_free(capture->reference, MAX_CHANNELS);
    plane_free(&capture->keys);
    plane_free(&capture->stored_depth);
    planes_free(capture->normals, 3);
    planes_free(capture->signal, MAX_CHANNELS);
    planes_free(capture->ids, MAX_CHANNELS);
}
