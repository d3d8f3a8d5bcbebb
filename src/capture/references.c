#include "capture/references.h"

#include <stdlib.h>

#include "base/memory.h"
#include "capture/checks/agreement.h"
#include "capture/checks/other_channels.h"
#include "capture/checks/values.h"
#include "capture/noise.h"
#include "capture/signal.h"

// The channels that the user chose of the signal are taken here too, unless the file has no choice
// to offer: as many channels as are wanted, and no more.
static bool locate_channels(const char *path, const ReadParams *params, Capture *capture,
                            Input *input, Error *error) {
    const char *chosen = params->channels[capture->signal_role];
    Role role = chosen ? capture->signal_role : capture_role_beside(capture);
    Source source = {0};
    source.files[role] = (char *)path;
    if (locate_input(&source, role, chosen, input, &capture->warnings, error) == SEARCH_FOUND)
        return true;
    if (!chosen || input->info.channel_count != capture_signal_channels(capture))
        return false;
    return locate_input(&source, role, NULL, input, &capture->warnings, error) == SEARCH_FOUND;
}

static bool locate_one(const char *path, const ReadParams *params, Capture *capture, Input *input,
                       Error *error) {
    if (!locate_channels(path, params, capture, input, error))
        return false;
    ImageRequest *request = &input->request;
    int wanted = capture_signal_channels(capture),
        alpha = channels_sibling(&input->info, request->channels[0], "A alpha");
    if (request->count == wanted + 1 && request->channels[wanted] == alpha)
        request->count = wanted;
    request->missing = NAN;
    capture_frame_input(input, params->upside_down >> FLIPS_REFERENCE & 1,
                        findings_crop(&capture->findings, &input->info, false, params->crop),
                        &capture->warnings);
    capture_curve_input(input, CURVED_REFERENCE, params, &capture->warnings);
    Window own = input->info.display, whole = capture->inputs[ROLE_DEPTH].info.display;
    Window viewport = capture->findings.viewport;
    bool is_of_viewport = own.width == viewport.width && own.height == viewport.height;
    if (!is_of_viewport && (own.width != whole.width || own.height != whole.height))
        return FAIL(error, STATUS_FILE,
                    "sizes differ: the reference %s is %dx%d but %s is %dx%d; save both at the "
                    "same resolution",
                    path, own.width, own.height, capture->inputs[ROLE_DEPTH].info.path, whole.width,
                    whole.height);
    return capture_check_channels(capture, path, "the reference", request->count, error);
}

bool references_locate(const Source *source, const ReadParams *params, Capture *capture,
                       Error *error) {
    for (int i = EXTRA_REFERENCES; i < MAX_EXTRAS && source_extra(source, i); i++) {
        Input *input = APPEND(capture->references, capture->reference_count);
        if (!(input ? locate_one(source_extra(source, i), params, capture, input, error)
                    : FAIL_MEMORY(error)))
            return false;
    }
    return true;
}

static bool read_one(const ReadParams *params, Capture *capture, Input *input, Plane *planes,
                     Error *error) {
    Role role = capture_role_beside(capture);
    ChannelReading as_ao = {input, params->channels[capture->signal_role], .plane = planes,
                            .warnings = &capture->warnings};
    if (!(role == ROLE_AO ? channel_read_ao(as_ao, error)
                          : image_read(&input->info, &input->request, planes, error)))
        return false;
    agreement_check_one(&capture->keys, input, planes,
                        capture->signal_role == ROLE_AO ? EDGES_SHADED : EDGES_LOOSE, "reference",
                        &capture->warnings);
    values_check_curve(capture, input, planes, CURVED_REFERENCE, params->peak);
    return signal_clean(input, role, params->peak, &capture->keys, planes, &capture->warnings,
                        error);
}

// `count` is how many images the mean has, with this one.
static void add_to_mean(Plane *mean, const Plane *image, int count) {
    for (size_t i = 0, length = plane_length(mean); i < length; i++)
        mean->pixels[i] += (image->pixels[i] - mean->pixels[i]) / (float)count;
}

bool references_read(const ReadParams *params, Capture *capture, Error *error) {
    Plane later[MAX_CHANNELS] = {0};
    bool ok = true;
    for (int i = 0; ok && i < capture->reference_count; i++) {
        ok = read_one(params, capture, &capture->references[i], i ? later : capture->reference,
                      error);
        for (int c = 0; ok && i && c < capture_signal_channels(capture); c++)
            add_to_mean(&capture->reference[c], &later[c], i + 1);
    }
    planes_free(later, MAX_CHANNELS);
    return ok;
}

void references_warn_of_own_noise(Capture *capture) {
    const Input *signal = &capture->inputs[capture->signal_role];
    for (int i = 0; noise_is_high(capture->noise) && i < capture->reference_count; i++) {
        const Input *reference = &capture->references[i];
        if (path_same(reference->info.path, signal->info.path) &&
            reference->request.channels[0] == signal->request.channels[0])
            warnings_add(&capture->warnings,
                         "%s: is both the noisy signal and a reference, so the scores reward "
                         "copying its noise; give --reference only other frames",
                         signal->info.path);
    }
}

void references_forget(Capture *capture) {
    for (int i = 0; i < capture->reference_count; i++)
        input_free(&capture->references[i]);
    free(capture->references);
    capture->references = NULL;
    capture->reference_count = 0;
}
