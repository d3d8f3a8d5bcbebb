#include "capture/signal.h"

#include <stdint.h>
#include <string.h>

#include "capture/depth/depth.h"

BadPixels signal_bad_pixels(const Plane *plane) {
    BadPixels bad = {0};
    for (int y = 0; y < plane->height; y++) {
        const float *row = plane_row(plane, y);
        int in_row = 0;
        for (int x = 0; x < plane->width; x++)
            in_row += signal_is_bad(row[x]);
        if (in_row && !bad.count)
            for (bad.y = y; !signal_is_bad(row[bad.x]);)
                bad.x++;
        bad.count += (size_t)in_row;
    }
    return bad;
}

static void fill_sky(Plane *plane, const Plane *keys, bool everywhere, float value) {
    size_t length = plane_length(plane);
    for (size_t i = 0; i < length; i++)
        if ((everywhere || signal_is_bad(plane->pixels[i])) && key_is_sky(keys->pixels[i]))
            plane->pixels[i] = value;
}

static void warn_of_values(const Plane *plane, const char *what, Role role, float peak,
                           Warnings *warnings) {
    int varying = 0, outside = 0;
    size_t length = plane_length(plane);
    const float first = plane->pixels[0], low = -0.25F * peak, high = 1.25F * peak;
    for (size_t i = 0; i < length; i++) {
        varying += plane->pixels[i] != first;
        outside += (plane->pixels[i] < low) | (plane->pixels[i] > high);
    }
    if (!varying)
        warnings_add(warnings,
                     "%s is constant (%g), so its scores say nothing; check the file and %s", what,
                     first, roles[role].channel_flag);
    else if (outside)
        warnings_add(warnings,
                     "%s has values well outside 0..%g; set --peak to its range, on which PSNR "
                     "and SSIM depend",
                     what, peak);
}

// The bits of an integer's upper half read as negative halves, which no AO has.
static bool is_misread_as_half(const Input *input, int channel, const Plane *plane) {
    size_t negatives = 0, length = plane_length(plane);
    for (size_t i = 0; i < length; i++)
        negatives += plane->pixels[i] < -2;
    return input->info.channels[input->request.channels[channel]].type == SAMPLE_HALF &&
           negatives > length / 50;
}

bool signal_clean(const Input *input, Role role, double peak, const Plane *keys, Plane *planes,
                  Warnings *warnings, Error *error) {
    for (int i = 0; i < input->request.count; i++) {
        char what[MESSAGE_SIZE];
        text_format(what, sizeof what, "%s: %s channel %s", input->info.path, roles[role].noun,
                    input->info.channels[input->request.channels[i]].name);
        if (input->fills_sky)
            fill_sky(&planes[i], keys, true, input->sky_value);
        size_t count = signal_bad_pixels(&planes[i]).count;
        if (count) {
            fill_sky(&planes[i], keys, false, 1);
            BadPixels left = signal_bad_pixels(&planes[i]);
            if (left.count && is_misread_as_half(input, i, &planes[i]))
                return FAIL(error, STATUS_FILE,
                            "%s has %zu NaN values, and seems to be 16-bit integers that were "
                            "saved as half floats, as RenderDoc does with a typeless target; save "
                            "it again with halfres-renderdoc, or with the type set to UNorm",
                            what, left.count);
            if (left.count)
                return FAIL(error, STATUS_FILE,
                            "%s has %zu NaN, infinite or missing values on geometry, the first at "
                            "(%d, %d); fix the pass that wrote them, or set --sky-depth if that "
                            "is sky",
                            what, left.count, left.x, left.y);
            warnings_add(warnings,
                         "%s has %zu non-finite or missing values in the sky; they count as 1",
                         what, count);
        }
        warn_of_values(&planes[i], what, role, (float)peak, warnings);
    }
    return true;
}

void ids_combine(Plane *planes, int count) {
    size_t length = plane_length(&planes[0]);
    for (int channel = 1; channel < count; channel++)
        for (size_t i = 0; i < length; i++) {
            uint32_t id = 0, next = 0;
            memcpy(&id, &planes[0].pixels[i], sizeof id);
            memcpy(&next, &planes[channel].pixels[i], sizeof next);
            id = (id ^ id >> 15) * 0x2c1b3c6dU;
            id = ((id ^ id >> 13) * 0x297a2d39U) ^ next;
            memcpy(&planes[0].pixels[i], &id, sizeof id);
        }
}
