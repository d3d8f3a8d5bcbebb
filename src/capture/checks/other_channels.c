#include "capture/checks/other_channels.h"

#include "capture/depth/evidence.h"

enum { RED, GREEN, BLUE, ALPHA, SAMPLES_PER_SIDE = 64 };

#define FOR_SAMPLES(plane, x, y)                                                                   \
    for (int(y) = 0; (y) + 2 < (plane)->height;                                                    \
         (y) += divide_up((plane)->height, SAMPLES_PER_SIDE))                                      \
        for (int(x) = 0; (x) + 2 < (plane)->width;                                                 \
             (x) += divide_up((plane)->width, SAMPLES_PER_SIDE))

// The colour channels of one layer.
typedef struct {
    ChannelReading reading;
    ImageRequest request;
    Plane planes[MAX_CHANNELS];
    bool rivals[MAX_CHANNELS]; // they vary, and differ from red
} Colours;

// A mask of two values, such as a stencil or the sky's alpha, is no rival.
static bool is_rival(const Plane *red, const Plane *other) {
    float seen[2] = {0};
    int variety = 0, count = 0, differing = 0;
    FOR_SAMPLES(red, x, y) {
        float value = plane_row(other, y)[x], own = plane_row(red, y)[x];
        if (isfinite(value) && variety < 3 && !(variety > 0 && value == seen[0]) &&
            !(variety > 1 && value == seen[1]))
            seen[variety++ % 2] = value;
        differing += fabsf(value - own) > 0.03F * fmaxf(fabsf(own), 1);
        count++;
    }
    return variety > 2 && differing > count / 50;
}

// Reads the requested channel, and if `wanted` and it is red or packed, its layer's other colours
// too.
static bool read_colours(Colours *colours, bool wanted, Error *error) {
    static const char *const leaves[] = {"R red", "G green", "B blue", "A alpha"};
    const Input *input = colours->reading.input;
    ImageRequest *request = &colours->request;
    int first = input->request.channels[0];
    *request = input->request;
    for (int c = 0;
         wanted && c < MAX_CHANNELS && channels_sibling(&input->info, first, leaves[c]) >= 0; c++) {
        request->channels[c] = channels_sibling(&input->info, first, leaves[c]);
        request->count = c + 1;
    }
    if (request->channels[0] != first && !colours->reading.packing)
        *request = input->request;
    colours->planes[RED] = *colours->reading.plane;
    bool ok = image_read(&input->info, request, colours->planes, error);
    for (int c = GREEN; ok && c < request->count; c++)
        colours->rivals[c] = is_rival(&colours->planes[RED], &colours->planes[c]);
    return ok;
}

static void take(Colours *colours, int taken) {
    *colours->reading.plane = colours->planes[taken];
    colours->reading.input->request.channels[0] = colours->request.channels[taken];
    for (int c = 0; c < MAX_CHANNELS; c++)
        if (c != taken)
            plane_free(&colours->planes[c]);
}

static const char *name_of(const Colours *colours, int c) {
    return colours->reading.input->info.channels[colours->request.channels[c]].name;
}

static void warn_of_choice(const Colours *colours, Role role, int taken) {
    const char *path = colours->reading.input->info.path;
    char others[NAME_SIZE] = "";
    for (int c = GREEN; c < MAX_CHANNELS; c++)
        if (colours->rivals[c])
            text_list_add(others, sizeof others, name_of(colours, c));
    if (taken != RED)
        warnings_add(colours->reading.warnings, "%s: channel %s holds no %s, so %s is read; set %s",
                     path, name_of(colours, RED), roles[role].noun, name_of(colours, taken),
                     roles[role].channel_flag);
    else if (others[0])
        warnings_add(
            colours->reading.warnings,
            "%s: the %s is read from %s, but other channels vary and differ from it (%s); set %s",
            path, roles[role].noun, name_of(colours, RED), others, roles[role].channel_flag);
}

static float unpacked(const Colours *colours, DepthPacking packing, size_t at) {
    double code = 0, range = 0;
    for (int i = packing == PACKING_RGBA ? ALPHA : BLUE; i >= 0; i--) {
        code = 256 * code +
               rint(255.0 * colours->planes[packing == PACKING_BGR ? BLUE - i : i].pixels[at]);
        range = 256 * range + 255;
    }
    return fabs(code) <= range ? (float)(code / range) : NAN;
}

// The share of short runs of pixels that slope evenly, as depth does nearly everywhere. It is of
// channel `c`, or with a packing of all of them.
static float evenness(const Colours *colours, int c, DepthPacking packing) {
    const Plane *plane = &colours->planes[c];
    int count = 0, even = 0;
    FOR_SAMPLES(plane, x, y) {
        for (int vertical = 0; vertical < 2; vertical++, count++) {
            float run[3];
            for (int i = 0; i < 3; i++) {
                size_t at = (size_t)(plane_row(plane, y + i * vertical) + x - plane->pixels) +
                            (size_t)(i * !vertical);
                run[i] = packing ? unpacked(colours, packing, at) : plane->pixels[at];
            }
            even += fabsf(run[0] - 2 * run[1] + run[2]) < 0.05F * fabsf(run[2] - run[0]);
        }
    }
    return count ? (float)even / (float)count : 0;
}

static DepthPacking likely_packing(const Colours *colours) {
    const Input *input = colours->reading.input;
    SampleType type = depth_true_type(&colours->planes[RED],
                                      input->info.channels[colours->request.channels[RED]].type);
    DepthPacking best = PACKING_NONE;
    if (colours->request.count < 3 || type != SAMPLE_UINT8 || !colours->rivals[GREEN])
        return best;
    float most = 0.1F;
    for (DepthPacking packing = PACKING_RGB;
         packing <= (colours->rivals[ALPHA] ? PACKING_RGBA : PACKING_BGR); packing++) {
        float own = evenness(colours, RED, packing) * (packing == PACKING_RGBA ? 1.1F : 1);
        best = own > most ? packing : best;
        most = fmaxf(most, own);
    }
    return best;
}

static bool looks_like_depth(DepthCensus census) {
    size_t fewer = census.negatives < census.ordinary / 2 ? census.negatives
                                                          : census.ordinary - census.negatives;
    bool varies =
        census.least < census.most || (census.ordinary && census.ordinary < census.pixels);
    return varies && fewer <= census.ordinary / 20;
}

// V-Ray and position passes keep view Z in blue, beside nothing or beside X and Y.
static bool has_z_in_blue(const Colours *colours) {
    if (!colours->rivals[BLUE])
        return false;
    DepthCensus red = depth_census(&colours->planes[RED], FAR_MARKER),
                blue = depth_census(&colours->planes[BLUE], FAR_MARKER);
    bool is_view_z = blue.negatives && blue.negatives >= blue.ordinary - blue.ordinary / 100;
    return !looks_like_depth(red) && looks_like_depth(blue) && (!red.ordinary || is_view_z);
}

static int choose_depth(const Colours *colours) {
    DepthPacking packing = likely_packing(colours);
    if (packing) {
        warnings_add(colours->reading.warnings,
                     "%s: the depth seems packed across its channels, and only %s is read; add "
                     "--depth-packing %s",
                     colours->reading.input->info.path, name_of(colours, RED),
                     depth_packing_names[packing]);
        return RED;
    }
    float own = evenness(colours, RED, PACKING_NONE), most = -1;
    int best = RED;
    for (int c = GREEN; c < MAX_CHANNELS; c++) {
        float other = colours->rivals[c] ? evenness(colours, c, PACKING_NONE) : -1;
        best = other > most ? c : best;
        most = fmaxf(most, other);
    }
    if (colours->reading.holds_normals && colours->rivals[ALPHA])
        return ALPHA;
    int taken = has_z_in_blue(colours) ? BLUE : most > 0.1F && most > 2 * own ? best : RED;
    if (taken != RED || most >= own / 2)
        warn_of_choice(colours, ROLE_DEPTH, taken);
    return taken;
}

static bool join_bytes(Colours *colours, Error *error) {
    DepthPacking packing = colours->reading.packing;
    if (colours->request.count < (packing == PACKING_RGBA ? 4 : 3))
        return FAIL(
            error, STATUS_FILE,
            "%s: lacks the channels of --depth-packing %s; check the file, or leave that out",
            colours->reading.input->info.path, depth_packing_names[packing]);
    for (size_t i = 0, length = plane_length(colours->planes); i < length; i++)
        colours->planes[RED].pixels[i] = unpacked(colours, packing, i);
    return true;
}

bool channel_read_depth(ChannelReading reading, Error *error) {
    Colours colours = {.reading = reading};
    reading.input->request.missing = INFINITY; // sky in every kind
    bool ok = read_colours(&colours, reading.packing || !reading.chosen, error) &&
              (!reading.packing || join_bytes(&colours, error));
    take(&colours,
         ok && !reading.packing && colours.request.count > 1 ? choose_depth(&colours) : RED);
    return ok;
}

// Bent normals are unit vectors in RGB, and come with the AO in alpha.
static bool holds_unit_vectors(const Colours *colours) {
    int count = 0, units = 0;
    FOR_SAMPLES(colours->planes, x, y) {
        float as_signed = 0, as_biased = 0;
        for (int c = RED; c <= BLUE; c++) {
            float value = plane_row(&colours->planes[c], y)[x];
            as_signed += value * value;
            as_biased += (2 * value - 1) * (2 * value - 1);
        }
        count += as_signed > 0.01F && as_biased > 0.01F; // and so not cleared
        units += fabsf(as_signed - 1) < 0.05F || fabsf(as_biased - 1) < 0.05F;
    }
    return 5 * units > 4 * count;
}

bool channel_read_ao(ChannelReading reading, Error *error) {
    Colours colours = {.reading = reading};
    reading.input->request.missing = NAN;
    bool ok = read_colours(&colours, !reading.chosen, error);
    int taken = ok && colours.rivals[ALPHA] && holds_unit_vectors(&colours) ? ALPHA : RED;
    if (ok && !(reading.holds_normals && taken == ALPHA))
        warn_of_choice(&colours, ROLE_AO, taken);
    take(&colours, taken);
    return ok;
}
