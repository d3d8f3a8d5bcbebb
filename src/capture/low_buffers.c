#include "capture/low_buffers.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/scales.h"
#include "capture/checks/agreement.h"
#include "capture/checks/other_channels.h"
#include "capture/depth/kinds.h"
#include "interface.h"

static bool fits_scale(int full, int low, int scale, bool rounded_down) {
    return low == divide_up(full, scale) || (rounded_down && low == max_int(full / scale, 1));
}

static bool find_scale(const Capture *full, const Input *signal, int wanted, int *scale,
                       Error *error) {
    Window low = input_window(signal);
    for (int rounded_down = 0; rounded_down < 2; rounded_down++)
        for (int i = 0; i < SCALES; i++) {
            *scale = scale_divisors[i];
            if ((!wanted || *scale == wanted) &&
                fits_scale(full->width, low.width, *scale, rounded_down) &&
                fits_scale(full->height, low.height, *scale, rounded_down))
                return true;
        }
    int example = wanted ? wanted : 2;
    return FAIL(error, STATUS_FILE,
                "%s: %dx%d is not the capture's %dx%d divided by %s; at scale %d it would be %dx%d",
                signal->info.path, low.width, low.height, full->width, full->height,
                wanted ? "--scale" : "2, 4 or 8", example, divide_up(full->width, example),
                divide_up(full->height, example));
}

// Buffers as large as the uncropped frame calls for are cropped with it.
static bool find_crop(const Capture *full, const Input *signal, int wanted, Window *crop,
                      Error *error) {
    const Input *depth = &full->inputs[ROLE_DEPTH];
    Window own = signal->info.display, whole = depth->info.display, part = depth->request.crop;
    *crop = (Window){0};
    for (int i = 0; part.width && i < SCALES; i++) {
        int scale = scale_divisors[i];
        if ((wanted && scale != wanted) || !fits_scale(whole.width, own.width, scale, true) ||
            !fits_scale(whole.height, own.height, scale, true))
            continue;
        if (part.x % scale || part.y % scale)
            return FAIL(error, STATUS_USAGE,
                        "%s: cannot be cropped from the middle of a texel; give --crop an X and Y "
                        "that %d divides",
                        signal->info.path, scale);
        *crop = (Window){part.x / scale, part.y / scale,
                         min_int(divide_up(part.width, scale), own.width - part.x / scale),
                         min_int(divide_up(part.height, scale), own.height - part.y / scale)};
        break;
    }
    return true;
}

// What `downsample` wrote, which is known by its picks, is upright already.
static bool is_flipped(const ReadParams *read, const LowBuffers *low, int bit) {
    int bits = 1 << bit | (low->has_picks ? 0 : 1 << FLIPS_LOW);
    bool all = (read->upside_down | 1 << FLIPS_REFERENCE) == (1 << FLIPPABLES) - 1;
    if (bit == FLIPS_LOW_SIGNAL && read->signal == NEED_NEVER) // there is no other
        bits |= 1 << ROLE_AO | 1 << ROLE_SIGNAL;
    return (read->upside_down & bits) && !(all && low->has_picks);
}

static bool locate_signal(const LowParams *params, bool prefer_signal, Source *source, Capture *low,
                          Error *error) {
    char written[PATH_SIZE] = "";
    if (params->folder && !path_join(written, params->folder, "signal.exr", error))
        return false;
    source->files[ROLE_AO] = (char *)params->ao;
    source->files[ROLE_SIGNAL] = (char *)params->signal;
    if (!params->ao && !params->signal && path_exists(written)) {
        Input ao = {0};
        Search search = locate_input(source, ROLE_AO, NULL, &ao, &low->warnings, error);
        input_free(&ao);
        if (search != SEARCH_ABSENT && !prefer_signal)
            return FAIL(error, STATUS_FILE,
                        "%s: holds both AO and signal.exr; choose with --low-ao or --low-signal",
                        params->folder);
        source->files[ROLE_SIGNAL] = written;
    }
    Role role = low->signal_role = source->files[ROLE_SIGNAL] ? ROLE_SIGNAL : ROLE_AO;
    Search search =
        locate_input(source, role, params->channels, &low->inputs[role], &low->warnings, error);
    source->files[ROLE_SIGNAL] = NULL;
    if (search == SEARCH_ABSENT)
        error_set(error, STATUS_FILE, "%s: holds no low-res AO; name the file with --low-ao",
                  params->folder);
    return search == SEARCH_FOUND;
}

static bool locate_guides(const Source *source, const ReadParams *read, LowBuffers *layer,
                          Error *error) {
    Capture *low = &layer->buffers;
    for (Role role = ROLE_DEPTH; role <= ROLE_NORMAL; role++) {
        Search search = locate_input(source, role, NULL, &low->inputs[role], &low->warnings, error);
        if (search == SEARCH_ABSENT && role == ROLE_DEPTH)
            return FAIL(error, STATUS_FILE,
                        "%s: holds no low-res depth; with AO alone, use --low-ao FILE --down NAME",
                        source->capture);
        capture_frame_input(
            &low->inputs[role],
            is_flipped(read, layer, role == ROLE_DEPTH ? FLIPS_LOW_DEPTH : FLIPS_LOW_NORMAL),
            low->inputs[low->signal_role].request.crop, &low->warnings);
        if (search == SEARCH_FAILED ||
            !capture_check_sizes(&low->inputs[low->signal_role], &low->inputs[role], error))
            return false;
    }
    return true;
}

static bool read_normals(const ReadParams *read, Capture *low, Error *error) {
    Input *input = &low->inputs[ROLE_NORMAL];
    input->request.missing = NAN;
    input->request.removes_srgb = read->srgb >> CURVED_NORMAL & 1 && input->info.is_srgb;
    if (!image_read(&input->info, &input->request, low->normals, error))
        return false;
    agreement_check_one(&low->keys, input, low->normals, EDGES_EXACT, "low-normal", &low->warnings);
    // Normalising those that `downsample` wrote a second time would change their last bits.
    low->normal_reading = (NormalReading){.encoding = NORMALS_SIGNED};
    return (input->request.count == 3 && normals_are_decoded(low->normals, &low->keys)) ||
           capture_decode_normals(read, low, error);
}

static bool pack_picks(const Plane offsets[2], LowBuffers *low, Error *error) {
    if (!plane_resize(&low->picks, offsets[0].width, offsets[0].height, error))
        return false;
    size_t length = plane_length(&low->picks);
    for (size_t i = 0; i < length; i++) {
        for (int axis = 0; axis < 2; axis++) {
            float offset = offsets[axis].pixels[i];
            if (!(offset >= 0 && offset < (float)low->scale) || offset != floorf(offset))
                return FAIL(
                    error, STATUS_FILE,
                    "%s: %g is not an offset in a %dx%d block; set --scale, or remove the file "
                    "to find the picks from depth",
                    low->pick_path, offset, low->scale, low->scale);
        }
        uint32_t packed = (uint32_t)PACK_PICK(offsets[0].pixels[i], offsets[1].pixels[i]);
        memcpy(&low->picks.pixels[i], &packed, sizeof packed);
    }
    return true;
}

static bool read_picks(LowBuffers *low, Error *error) {
    Input input = {.present = true};
    Plane offsets[2] = {0};
    bool ok = image_probe(low->pick_path, &input.info, error) &&
              channels_choose(&input.info, ROLE_SIGNAL, "the picks", "X,Y", &input.request, error);
    input.request.crop = low->buffers.inputs[ROLE_DEPTH].request.crop;
    ok = ok && capture_check_sizes(&low->buffers.inputs[ROLE_DEPTH], &input, error) &&
         image_read(&input.info, &input.request, offsets, error) && pack_picks(offsets, low, error);
    planes_free(offsets, 2);
    input_free(&input);
    return ok;
}

static bool read_guides(const ReadParams *read, const Capture *full, LowBuffers *low,
                        Error *error) {
    Capture *buffers = &low->buffers;
    Input *depth = &buffers->inputs[ROLE_DEPTH];
    ChannelReading reading = {
        depth, .packing = depth->info.channel_count >= 3 ? read->depth_packing : PACKING_NONE,
        .plane = &buffers->keys, .warnings = &buffers->warnings};
    if (!channel_read_depth(reading, error) || (low->has_picks && !read_picks(low, error)))
        return false;
    buffers->depth = full->depth;
    depth_normalise(&buffers->keys, full->depth.code_range, full->depth.range);
    depth_to_keys(&buffers->keys, &buffers->depth);
    kinds_straighten(&buffers->keys, &buffers->depth, low->scale,
                     low->has_picks ? &low->picks : NULL);
    agreement_check_low_depth(&full->keys, &buffers->keys, low->scale, depth->info.path,
                              &buffers->warnings);
    low->has_keys = true;
    buffers->has_normals = buffers->inputs[ROLE_NORMAL].present;
    return !buffers->has_normals || read_normals(read, buffers, error);
}

static bool read_layer(const LowParams *params, const ReadParams *read, const Capture *full,
                       LowBuffers *low, Error *error) {
    Capture *buffers = &low->buffers;
    Source source = {.capture = (char *)params->folder};
    if (params->folder && !path_is_folder(params->folder))
        return FAIL(error, STATUS_FILE,
                    "%s: not a folder; give --low what 'downsample' wrote, or use --low-ao FILE",
                    params->folder);
    if (!locate_signal(params, full->signal_role == ROLE_SIGNAL, &source, buffers, error))
        return false;
    Input *signal = &buffers->inputs[buffers->signal_role];
    signal->request.missing = NAN;
    Window crop;
    if (!find_crop(full, signal, params->scale, &crop, error) ||
        (params->folder && !path_join(low->pick_path, params->folder, "pick.exr", error)))
        return false;
    low->has_picks = path_exists(low->pick_path);
    capture_frame_input(signal, is_flipped(read, low, FLIPS_LOW_SIGNAL), crop, &buffers->warnings);
    capture_curve_input(signal, CURVED_LOW, read, &buffers->warnings);
    buffers->width = input_window(signal).width;
    buffers->height = input_window(signal).height;
    buffers->channels = signal->request.count;
    return find_scale(full, signal, params->scale, &low->scale, error) &&
           image_read(&signal->info, &signal->request, buffers->signal, error) &&
           (!params->folder ||
            (locate_guides(&source, read, low, error) && read_guides(read, full, low, error)));
}

bool low_read(const LowParams *params, const ReadParams *read, const Capture *full, LowBuffers *low,
              Error *error) {
    char folder[PATH_SIZE] = "";
    low_free(low);
    if (!read_layer(params, read, full, low, error) ||
        (params->folder && !path_join(folder, params->folder, FAR_FOLDER, error)))
        return false;
    if (!path_is_folder(folder))
        return true;
    if (params->ao || params->signal)
        return FAIL(error, STATUS_FILE,
                    "%s: is a second layer, which needs its own signal; put one in each layer's "
                    "folder, and leave out --low-ao and --low-signal",
                    folder);
    low->far = calloc(1, sizeof *low->far);
    LowParams far = {.folder = folder, .channels = params->channels, .scale = low->scale};
    const Capture *near = &low->buffers;
    return (low->far || FAIL_MEMORY(error)) && read_layer(&far, read, full, low->far, error) &&
           capture_check_sizes(&near->inputs[ROLE_DEPTH], &low->far->buffers.inputs[ROLE_DEPTH],
                               error) &&
           ((low->far->buffers.channels == near->channels &&
             low->far->buffers.has_normals == near->has_normals) ||
            FAIL(error, STATUS_FILE,
                 "%s: has other buffers or channels than the near layer; save both alike", folder));
}

static void free_layer(LowBuffers *low) {
    capture_free(&low->buffers);
    plane_free(&low->picks);
}

void low_free(LowBuffers *low) {
    if (low->far)
        free_layer(low->far);
    free(low->far);
    free_layer(low);
    *low = (LowBuffers){0};
}
