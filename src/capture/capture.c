#include "capture/capture.h"

#include "base/task.h"
#include "capture/depth_evidence.h"
#include "capture/signal.h"
#include "capture/view_normals.h"

bool capture_check_sizes(const Input *first, const Input *second, Error *error) {
    Window a = first->info.display, b = second->info.display;
    if (!first->present || !second->present || (a.width == b.width && a.height == b.height))
        return true;
    return FAIL(error, STATUS_FILE,
                "sizes differ: %s is %dx%d but %s is %dx%d; save both at the same resolution",
                first->info.path, a.width, a.height, second->info.path, b.width, b.height);
}

static Need need_of(Role role, const ReadParams *params, const Capture *capture) {
    if (role == ROLE_DEPTH || (role == ROLE_NORMAL && params->normals_for && !params->view_space))
        return NEED_ALWAYS;
    if (role == ROLE_AO || role == ROLE_SIGNAL)
        return role == capture->signal_role ? params->signal : NEED_NEVER;
    return NEED_IF_PRESENT;
}

static bool adopt(Role role, Capture *capture, Error *error) {
    const Input *input = &capture->inputs[role];
    if (role == ROLE_DEPTH) {
        capture->width = input->info.display.width;
        capture->height = input->info.display.height;
    }
    if (role == capture->signal_role)
        capture->channels = input->request.count;
    capture->has_normals |= role == ROLE_NORMAL;
    return capture_check_sizes(&capture->inputs[ROLE_DEPTH], input, error);
}

bool capture_locate_role(const Source *source, Role role, const ReadParams *params,
                         Capture *capture, Error *error) {
    Need need = need_of(role, params, capture);
    if (need == NEED_NEVER)
        return true;
    Input *input = &capture->inputs[role];
    Search search =
        locate_input(source, role, params->channels[role], input, &capture->warnings, error);
    if (search == SEARCH_FOUND)
        return adopt(role, capture, error);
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
    capture->normal_source = NULL;
    bool other_signal = source->files[ROLE_SIGNAL] || params->channels[ROLE_SIGNAL];
    capture->signal_role = other_signal ? ROLE_SIGNAL : ROLE_AO;
}

bool capture_locate(const Source *source, const ReadParams *params, Capture *capture,
                    Error *error) {
    capture_start(source, params, capture);
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (!capture_locate_role(source, role, params, capture, error))
            return false;
    return !params->view_space || camera_read(source, &params->camera, &capture->camera, error);
}

static bool looks_like_depth(DepthCensus census) {
    size_t fewer = census.negatives < census.ordinary / 2 ? census.negatives
                                                          : census.ordinary - census.negatives;
    bool varies =
        census.least < census.most || (census.ordinary && census.ordinary < census.pixels);
    return varies && fewer <= census.ordinary / 20;
}

static bool is_view_z(DepthCensus census) {
    return census.negatives && census.negatives >= census.ordinary - census.ordinary / 100;
}

bool capture_read_depth(Input *input, bool chosen, Plane *stored, Warnings *warnings,
                        Error *error) {
    const ImageInfo *info = &input->info;
    input->request.missing = INFINITY; // sky in every kind
    if (!image_read(info, &input->request, stored, error))
        return false;
    int red = input->request.channels[0], blue = channels_sibling(info, red, "B blue");
    if (chosen || blue < 0 || channels_sibling(info, red, "R red") != red)
        return true;
    DepthCensus in_red = depth_census(stored, FAR_MARKER);
    if (looks_like_depth(in_red))
        return true;

    // V-Ray and position passes keep view Z in blue, beside nothing or beside X and Y.
    ImageRequest request = {.count = 1, .channels = {blue}, .missing = INFINITY};
    Plane other = {0};
    bool ok = image_read(info, &request, &other, error);
    DepthCensus in_blue = ok ? depth_census(&other, FAR_MARKER) : (DepthCensus){0};
    if (ok && looks_like_depth(in_blue) && (!in_red.ordinary || is_view_z(in_blue))) {
        warnings_add(warnings, "%s: channel %s holds no depth, so %s is read; set --depth-channel",
                     info->path, info->channels[red].name, info->channels[blue].name);
        input->request = request;
        ok = plane_copy(stored, &other, error);
    }
    plane_free(&other);
    return ok;
}

static bool read_keys(const ReadParams *params, Capture *capture, Error *error) {
    Input *input = &capture->inputs[ROLE_DEPTH];
    if (!capture_read_depth(input, params->channels[ROLE_DEPTH], &capture->keys, &capture->warnings,
                            error) ||
        (params->stored_depth && !plane_copy(&capture->stored_depth, &capture->keys, error)))
        return false;
    capture->depth = (DepthReading){.kind = params->depth_kind, .sky_depth = params->sky_depth};
    depth_interpret(&capture->keys, input->info.channels[input->request.channels[0]].type,
                    input->info.path, &capture->depth, &capture->warnings);
    depth_to_keys(&capture->keys, &capture->depth);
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
    Input *input;
    Plane *planes;
    Task task;
    Error error;
} Decoding;

static void decode(void *argument) {
    Decoding *job = argument;
    image_read(&job->input->info, &job->input->request, job->planes, &job->error);
}

// Each file on a thread of its own.
static bool read_files(const ReadParams *params, Capture *capture, Error *error) {
    Decoding jobs[] = {{.input = &capture->inputs[ROLE_NORMAL], .planes = capture->normals},
                       {.input = &capture->inputs[capture->signal_role], .planes = capture->signal},
                       {.input = &capture->inputs[ROLE_ID], .planes = capture->ids}};
    for (int i = 0; i < COUNT_OF(jobs); i++) {
        jobs[i].input->request.missing = NAN;
        jobs[i].input->request.keep_integers = jobs[i].planes == capture->ids;
        if (jobs[i].input->present)
            task_start(&jobs[i].task, decode, &jobs[i]);
    }
    bool ok = read_keys(params, capture, error);
    for (int i = 0; i < COUNT_OF(jobs); i++) {
        task_wait(&jobs[i].task);
        if (ok && jobs[i].error.status != STATUS_DONE) {
            *error = jobs[i].error;
            ok = false;
        }
    }
    return ok;
}

bool capture_read(const ReadParams *params, Capture *capture, Error *error) {
    const Input *signal = &capture->inputs[capture->signal_role], *ids = &capture->inputs[ROLE_ID];
    if (!read_files(params, capture, error) ||
        (capture->inputs[ROLE_NORMAL].present && !capture_decode_normals(params, capture, error)) ||
        (signal->present &&
         !signal_clean(signal, capture->signal_role, params->peak, &capture->keys, capture->signal,
                       &capture->warnings, error)))
        return false;
    if (ids->present) {
        ids_combine(capture->ids, ids->request.count);
        planes_free(capture->ids + 1, MAX_CHANNELS - 1);
    }
    return !params->view_space || view_normals_prepare(capture, error);
}

void capture_free(Capture *capture) {
    for (Role role = 0; role < ROLE_COUNT; role++)
        input_free(&capture->inputs[role]);
    plane_free(&capture->keys);
    plane_free(&capture->stored_depth);
    planes_free(capture->normals, 3);
    planes_free(capture->signal, MAX_CHANNELS);
    planes_free(capture->ids, MAX_CHANNELS);
}
