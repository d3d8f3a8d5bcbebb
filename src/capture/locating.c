// The first half of capture.h: which file and channels stand for each role.
#include <string.h>

#include "capture/capture.h"
#include "capture/frustum.h"
#include "capture/references.h"
#include "capture/sizes.h"
#include "capture/survey/survey.h"

// Normals get no warning of an sRGB format, since their length shows whether they have the curve.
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
    if (role == capture->signal_role && size_is_multiple(input_window(depth), input_window(input)))
        text_append(
            error->message, MESSAGE_SIZE,
            ". If that is the engine's low-res buffer, give it to --low-%s with --down NAME: "
            "'upsample' then needs no more, and 'run' a full-resolution --reference",
            roles[role].name);
    return false;
}

typedef struct {
    bool has_named;      // a file's name tells a role
    bool has_unlabelled; // as halfres-renderdoc saves what an engine has not labelled
} FolderNames;

static FolderNames names_in(const char *folder) {
    Strings names = {0};
    FolderNames found = {0};
    path_list(folder, &names, &(Error){0});
    for (int i = 0; i < names.count; i++) {
        bool is_named = name_may_be_dump(names.items[i]) && name_is_capture_input(names.items[i]);
        found.has_named |= is_named;
        found.has_unlabelled |=
            !is_named && strncmp(names.items[i], "texture-", strlen("texture-")) == 0;
    }
    strings_free(&names);
    return found;
}

// A folder whose names give all that the command needs is read by them alone.
bool capture_survey(const Source *source, const ReadParams *params, Capture *capture,
                    Error *error) {
    if (!source->capture || !path_is_folder(source->capture))
        return true;
    FolderNames names = names_in(source->capture);
    bool is_wanted = false, has_failed = false;
    int warned = capture->warnings.count;
    for (Role role = 0; role < (Role)SURVEYED_ROLES; role++) {
        Need need = need_of(source, role, params, capture);
        Search search = need == NEED_NEVER
                            ? SEARCH_FOUND
                            : locate_input(source, role, params->channels[role],
                                           &capture->inputs[role], &capture->warnings, &(Error){0});
        is_wanted |= search != SEARCH_FOUND &&
                     (need == NEED_ALWAYS || search == SEARCH_FAILED || names.has_unlabelled);
        has_failed |= search == SEARCH_FAILED && (names.has_named || source->files[role]);
    }
    capture->warnings.count = warned; // they come again as each role is located
    bool ok =
        has_failed || !is_wanted || survey_folder(source, params, capture->inputs, capture, error);
    for (Role role = 0; role < ROLE_COUNT; role++)
        input_free(&capture->inputs[role]);
    findings_tell(&capture->findings, source->capture, &capture->notes);
    return ok;
}

static Search locate_by_names_or_pixels(const Source *source, Role role, const char *channels,
                                        Capture *capture, Error *error) {
    const Findings *findings = &capture->findings;
    Input *input = &capture->inputs[role];
    Search search = locate_input(source, role, channels, input, &capture->warnings, error);
    if (search == SEARCH_FOUND || !findings->is_done || role >= (Role)SURVEYED_ROLES)
        return search;
    if (findings->roles[role].is_clear)
        return findings_locate(findings, source->capture, role, channels, input, &capture->notes,
                               error);
    findings_explain(findings, source->capture, role, error);
    return search;
}

bool capture_locate_role(const Source *source, Role role, const ReadParams *params,
                         Capture *capture, Error *error) {
    Need need = need_of(source, role, params, capture);
    if (need == NEED_NEVER)
        return true;
    Input *input = &capture->inputs[role];
    Search search = locate_by_names_or_pixels(source, role, params->channels[role], capture, error);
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

// A projection of the whole frame's shape is cut down with the frame.
static void crop_projection(const ReadParams *params, Capture *capture) {
    Window whole = capture->findings.viewport.width ? capture->findings.viewport
                                                    : capture->inputs[ROLE_DEPTH].info.display;
    if (params->crop.width && isnan(params->camera.fov) && frustum_suits(&capture->camera, whole) &&
        !frustum_suits(&capture->camera, params->crop))
        frustum_crop(&capture->camera, whole, params->crop);
}

// Where nothing needs the camera, it only helps to notice radial depth, and a bad file is passed
// over.
bool capture_locate_camera(const Source *source, const ReadParams *params, Capture *capture,
                           Error *error) {
    Camera *camera = &capture->camera;
    bool needed = params->view_space || params->camera_planes || params->depth_kind >= DEPTH_RADIAL;
    bool read = camera_read(source, &params->camera, camera, needed ? error : &(Error){0});
    camera->has_file &= needed;
    crop_projection(params, capture);
    if (!read)
        camera->fov = camera->far = NAN;
    // What SSAO lacks can be told in full only once the depth's kind is known.
    return !needed || (read && (!params->view_space || params->depth_kind == DEPTH_AUTO ||
                                camera_check(camera, params->depth_kind, error)));
}
