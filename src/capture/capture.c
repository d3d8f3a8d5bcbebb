#include "capture/capture.h"

#include <string.h>

#include "base/task.h"
#include "capture/checks/agreement.h"
#include "capture/checks/other_channels.h"
#include "capture/checks/values.h"
#include "capture/depth/kinds.h"
#include "capture/noise.h"
#include "capture/normals/view_normals.h"
#include "capture/references.h"
#include "capture/signal.h"

const char *const flippable_names[] = {"depth", "normal",    "ao",         "signal",
                                       "id",    "low-depth", "low-normal", "low-signal",
                                       "low",   "result",    "reference",  NULL};

const char *const inverted_names[] = {"ao", "signal", "low", "result", "reference", NULL};
const char *const srgb_names[] = {"ao", "signal", "low", "result", "reference", "normal", NULL};

static ChannelReading reading_of(Role role, const ReadParams *params, Capture *capture,
                                 Plane *plane, Warnings *warnings) {
    const Input *normal = &capture->inputs[ROLE_NORMAL];
    return (ChannelReading){&capture->inputs[role],
                            params->channels[role] || capture->inputs[role].has_chosen_channel,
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
    *depth = (DepthReading){
        .kind = params->depth_kind, .sky_depth = params->sky_depth, .range = params->depth_range};
    if (!channel_read_depth(reading_of(ROLE_DEPTH, params, capture, keys, &capture->warnings),
                            error) ||
        (params->stored_depth && !plane_copy(&capture->stored_depth, keys, error)) ||
        !kinds_take_camera(depth, &capture->camera, keys, input->info.path, &capture->warnings,
                           error))
        return false;
    SampleType type = params->depth_packing ? SAMPLE_UINT24
                                            : input->info.channels[input->request.channels[0]].type;
    double range = kinds_normalise(keys, depth, &type);
    depth_interpret(keys, type, input->info.path, depth, &capture->warnings);
    if (params->depth_kind == DEPTH_AUTO)
        kinds_warn(keys, depth, &capture->camera, input->info.path, &capture->warnings);
    depth->code_range = range; // only now, or depth_interpret would divide by it again
    depth_to_keys(keys, depth);
    kinds_straighten(keys, depth, 1, NULL);
    return true;
}

bool capture_decode_normals(const ReadParams *params, Capture *capture, Error *error) {
    const Input *input = &capture->inputs[ROLE_NORMAL];
    StoredNormals stored = {input->info.path,
                            capture->normals,
                            input->request.count,
                            &capture->keys,
                            key_rounding(&capture->depth),
                            capture->findings.encoding};
    int warned = capture->warnings.count;
    capture->normal_reading = (NormalReading){.encoding = params->normal_encoding};
    if (!normals_interpret(&stored, &capture->normal_reading, &capture->warnings, error) ||
        (stored.count == 2 &&
         !plane_resize(&capture->normals[2], capture->width, capture->height, error)))
        return false;
    if (capture->alignments[ROLE_NORMAL].verdict == ALIGNMENT_UPSIDE_DOWN)
        capture->warnings.count = warned; // the sky was looked for in the wrong place
    if (capture->normal_reading.curve)
        warnings_add(&capture->notes,
                     "%s: the sRGB curve had been %s these normals, so that was undone",
                     input->info.path,
                     capture->normal_reading.curve == CURVE_ADDED ? "added to" : "removed from");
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
    agreement_check(capture);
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
    if (capture->inputs[ROLE_AO].present && !agreement_found_misplaced(capture))
        values_check_sky(capture, params->peak);
    if ((capture->inputs[ROLE_NORMAL].present && !values_check_depth_range(capture, error)) ||
        !references_read(params, capture, error))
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
