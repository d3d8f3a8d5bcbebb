#include "capture/capture.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/scales.h"
#include "base/task.h"
#include "capture/checks/agreement.h"
#include "capture/checks/other_channels.h"
#include "capture/checks/values.h"
#include "capture/depth/kinds.h"
#include "capture/noise.h"
#include "capture/normals/view_normals.h"
#include "capture/references.h"
#include "capture/signal.h"
#include "capture/survey/survey.h"

const char *const turn_names[] = {"depth", "normal",    "ao",         "signal",
                                  "id",    "low-depth", "low-normal", "low-signal",
                                  "low",   "result",    "reference",  NULL};

const char *const inverted_names[] = {"ao", "signal", "low", "result", "reference", NULL};
const char *const srgb_names[] = {"ao", "signal", "low", "result", "reference", "normal", NULL};

// A normal's length tells its curve, whatever its format says.
void capture_curve_input(Input *input, Curved which, const ReadParams *params, Warnings *warnings) {
    input->request.removes_srgb = params->srgb >> which & 1;
    input->request.inverts_from = params->inverted >> which & 1 ? (float)params->peak : 0;
    input->fills_sky = which != CURVED_NORMAL && !isnan(params->sky_value);
    input->sky_value = (float)params->sky_value;
    if (input->info.is_srgb && !input->request.removes_srgb && which != CURVED_NORMAL)
        warnings_add(warnings,
                     "%s: its format is sRGB, and it is read with that curve still on it; add "
                     "--srgb %s",
                     input->info.path, srgb_names[which]);
}

void capture_frame_input(Input *input, bool upside_down, Window crop, Warnings *warnings) {
    input->request.upside_down = upside_down;
    input->request.crop = crop;
    if (input->info.caveat)
        warnings_add(warnings, "%s: %s", input->info.path, input->info.caveat);
}

static bool is_divided(Window full, Window low) {
    for (int i = 0; i < SCALES; i++)
        if (abs(full.width - low.width * scale_divisors[i]) < scale_divisors[i] &&
            abs(full.height - low.height * scale_divisors[i]) < scale_divisors[i])
            return true;
    return false;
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
    const Input *depth = &capture->inputs[ROLE_DEPTH];
    if (capture_check_sizes(depth, input, error))
        return true;
    if (role == capture->signal_role && is_divided(input_window(depth), input_window(input)))
        text_append(
            error->message, MESSAGE_SIZE,
            ". If that is the engine's low-res buffer, give it to --low-%s with --down NAME: "
            "'upsample' then needs no more, and 'run' a full-resolution --reference",
            roles[role].name);
    return false;
}

// halfres-renderdoc names so what an engine has not labelled.
static bool has_unlabelled_textures(const Source *source) {
    Strings names = {0};
    bool found = false;
    path_list(source->capture, &names, &(Error){0});
    for (int i = 0; i < names.count; i++)
        found |= strncmp(names.items[i], "texture-", strlen("texture-")) == 0 &&
                 !name_is_capture_input(names.items[i]);
    strings_free(&names);
    return found;
}

// A folder whose names give all that the command needs is read by them alone.
bool capture_survey(const Source *source, const ReadParams *params, Capture *capture,
                    Error *error) {
    if (!source->capture || !path_is_folder(source->capture))
        return true;
    bool lacks_any = false, lacks_needed = false, has_failed = false;
    int warned = capture->warnings.count;
    for (Role role = 0; role < (Role)SURVEYED_ROLES; role++) {
        Need need = need_of(source, role, params, capture);
        Search search = need == NEED_NEVER
                            ? SEARCH_FOUND
                            : locate_input(source, role, params->channels[role],
                                           &capture->inputs[role], &capture->warnings, &(Error){0});
        lacks_any |= search == SEARCH_ABSENT;
        lacks_needed |= search == SEARCH_ABSENT && need == NEED_ALWAYS;
        has_failed |= search == SEARCH_FAILED;
    }
    capture->warnings.count = warned; // they come again as each role is located
    bool ok = has_failed || !(lacks_needed || (lacks_any && has_unlabelled_textures(source))) ||
              survey_folder(source, params, capture->inputs, capture, error);
    for (Role role = 0; role < ROLE_COUNT; role++)
        input_free(&capture->inputs[role]);
    findings_tell(&capture->findings, source->capture, &capture->notes);
    return ok;
}

bool capture_locate_role(const Source *source, Role role, const ReadParams *params,
                         Capture *capture, Error *error) {
    Need need = need_of(source, role, params, capture);
    if (need == NEED_NEVER)
        return true;
    Input *input = &capture->inputs[role];
    Search search =
        locate_input(source, role, params->channels[role], input, &capture->warnings, error);
    if (search == SEARCH_ABSENT && capture->findings.is_done && role < (Role)SURVEYED_ROLES)
        search = findings_locate(&capture->findings, source->capture, role, input, &capture->notes,
                                 error);
    if (search == SEARCH_FOUND) {
        capture_frame_input(
            input, params->upside_down >> role & 1,
            findings_crop(&capture->findings, &input->info, role == ROLE_DEPTH, params->crop),
            &capture->warnings);
        if (role != ROLE_DEPTH && role != ROLE_ID)
            capture_curve_input(input,
                                role == ROLE_NORMAL ? CURVED_NORMAL
                                : role == ROLE_AO   ? CURVED_AO
                                                    : CURVED_SIGNAL,
                                params, &capture->warnings);
        return adopt(role, capture, error);
    }
    if (search == SEARCH_FAILED)
        return false;
    if (role == ROLE_AO && !capture->findings.roles[ROLE_AO].low.scale)
        text_append(error->message, MESSAGE_SIZE, ", or compute AO with 'run --ao-source ssao'");
    if (role == ROLE_NORMAL && need == NEED_ALWAYS)
        text_append(error->message, MESSAGE_SIZE, ", or leave out '%s', which needs normals",
                    params->normals_for);
    return need != NEED_ALWAYS;
}

void capture_start(const Source *source, const ReadParams *params, Capture *capture) {
    for (Role role = 0; role < ROLE_COUNT; role++)
        input_free(&capture->inputs[role]);
    capture->notes.count = 0;
    capture->findings = (Findings){0};
    capture->warnings.count = capture->width = capture->height = capture->channels = 0;
    capture->has_normals = params->view_space;
    capture->camera = (Camera){0};
    capture->noise = NAN;
    capture->has_partial_range = false;
    references_forget(capture);
    capture->normal_source = NULL;
    memset(capture->alignments, 0, sizeof capture->alignments);
    bool other_signal = source->files[ROLE_SIGNAL] || params->channels[ROLE_SIGNAL];
    capture->signal_role = other_signal ? ROLE_SIGNAL : ROLE_AO;
}

bool capture_locate(const Source *source, const ReadParams *params, Capture *capture,
                    Error *error) {
    capture_start(source, params, capture);
    if (!capture_survey(source, params, capture, error))
        return false;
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
    // What SSAO lacks can be told in full only once the depth's kind is known.
    return !needed || (read && (!params->view_space || params->depth_kind == DEPTH_AUTO ||
                                camera_check(camera, params->depth_kind, error)));
}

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
    double range = kinds_code_range(keys, depth);
    if (range > 0) {
        depth->sky_depth /= range;
        type = range > UINT16_MAX ? SAMPLE_UINT24 : SAMPLE_UINT16;
    }
    depth_normalise(keys, range, depth->range);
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
                            &capture->keys, key_rounding(&capture->depth)};
    capture->normal_reading = (NormalReading){.encoding = params->normal_encoding};
    if (!normals_interpret(&stored, &capture->normal_reading, &capture->warnings, error) ||
        (stored.count == 2 &&
         !plane_resize(&capture->normals[2], capture->width, capture->height, error)))
        return false;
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
    agreement_check(capture, capture->inputs[ROLE_DEPTH].request.crop.width);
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
