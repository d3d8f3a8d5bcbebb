#include "job/compare/image_pair.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/task.h"
#include "capture/capture.h"
#include "capture/signal.h"

static bool open_side(Side *side, const char *path, Error *error) {
    if (side->input.present && strcmp(side->input.info.path, path) == 0)
        return true;
    input_free(&side->input);
    side->decoded = false;
    side->ahead.count = 0;
    return side->input.present = image_probe(path, &side->input.info, error);
}

bool image_pair_open(ImagePair *pair, const char *reference, const char *test, const char *chosen,
                     Error *error) {
    Input *a = &pair->sides[0].input, *b = &pair->sides[1].input;
    if (!open_side(&pair->sides[0], reference, error) || !open_side(&pair->sides[1], test, error))
        return false;
    if (capture_check_sizes(a, b, error))
        return layers_match((const ImageInfo *[]){&a->info, &b->info}, chosen, &pair->layers,
                            error);
    error->status = pair->mismatch;
    return false;
}

static int place_ahead(const Side *side, int channel) {
    int at = side->ahead.count - 1;
    while (at >= 0 && side->ahead.channels[at] != channel)
        at--;
    return at;
}

static bool read_ahead(ImagePair *pair, int index) {
    enum { MOST_PIXELS = 1 << 25 };
    Side *side = &pair->sides[index];
    ImageRequest *ahead = &side->ahead;
    Window size = side->input.info.display;
    int room =
        max_int(min_int(MOST_PIXELS / (size.width * size.height), MAX_REQUEST), MAX_CHANNELS);
    *ahead = (ImageRequest){.keep_integers = true, .upside_down = side->input.request.upside_down};
    for (int layer = pair->layer; layer < pair->layers.count; layer++) {
        const ImageRequest *own = &pair->layers.items[layer].requests[index];
        if (ahead->count + own->count > room)
            break;
        for (int c = 0; c < own->count; c++)
            ahead->channels[ahead->count++] = own->channels[c];
    }
    bool ok = image_read(&side->input.info, ahead, side->planes_ahead, &side->error);
    ahead->count = ok ? ahead->count : 0;
    return ok;
}

static bool read_layer(ImagePair *pair, int index) {
    Side *side = &pair->sides[index];
    const ImageRequest *request = &side->input.request;
    if (pair->layers.count == 1)
        return image_read(&side->input.info, request, side->planes, &side->error);
    for (int c = 0; c < request->count; c++)
        if ((place_ahead(side, request->channels[c]) < 0 && !read_ahead(pair, index)) ||
            !plane_copy(&side->planes[c],
                        &side->planes_ahead[place_ahead(side, request->channels[c])], &side->error))
            return false;
    return true;
}

static void decode_side(void *pair, int index) {
    Side *side = &((ImagePair *)pair)->sides[index];
    side->error.status = STATUS_DONE;
    if (side->decoded)
        return;
    side->decoded = read_layer(pair, index);
    side->has_bad_values = false;
    for (int c = 0; side->decoded && c < side->input.request.count; c++)
        side->has_bad_values |= signal_bad_pixels(&side->planes[c]).count > 0;
}

static bool holds_integers(const Side *side, int c) {
    const Input *input = &side->input;
    return c < input->request.count &&
           input->info.channels[input->request.channels[c]].type == SAMPLE_UINT32;
}

// Integers over 2^24 may differ and yet round to one float. They are then kept a step apart.
static void convert_integers(Side sides[2], int c) {
    bool integers[] = {holds_integers(&sides[0], c), holds_integers(&sides[1], c)};
    for (size_t i = 0; (integers[0] || integers[1]) && i < plane_length(sides->planes); i++) {
        uint32_t codes[2] = {0};
        for (int s = 0; s < 2; s++)
            if (integers[s]) {
                memcpy(&codes[s], &sides[s].planes[c].pixels[i], sizeof *codes);
                sides[s].planes[c].pixels[i] = (float)codes[s];
                sides[s].decoded = false;
            }
        if (integers[0] && integers[1] && codes[0] != codes[1] &&
            (float)codes[0] == (float)codes[1])
            sides[1].planes[c].pixels[i] = nextafterf((float)codes[1], INFINITY);
    }
}

static void add_channel(ImagePair *pair, int named, int channel, const Plane *own,
                        const Plane *other) {
    const Input *input = &pair->sides[named].input;
    channels_label(&input->info, input->request.channels[channel], pair->labels[pair->channels]);
    pair->planes[named][pair->channels] = *own;
    pair->planes[!named][pair->channels++] = *other;
}

static bool last_is(const Side *side, const char *leaves) {
    const ImageRequest *request = &side->input.request;
    return request->count > 1 && channels_sibling(&side->input.info, request->channels[0],
                                                  leaves) == request->channels[request->count - 1];
}

// A channel that one side lacks is padding if it repeats the first, or is what an absent one
// stands for: 0, or 1 for alpha.
static bool add_lone_channel(ImagePair *pair, int wider, int c, bool is_alpha, Strings *warnings,
                             Error *error) {
    const Side *side = &pair->sides[wider];
    const Input *input = &side->input, *other = &pair->sides[!wider].input;
    const Plane *plane = &side->planes[c];
    Plane *filler = &pair->fillers[is_alpha];
    bool constant = plane_is_constant(plane), is_edges = is_alpha && last_is(side, "E");
    if (memcmp((const void *)plane->pixels, side->planes->pixels,
               plane_length(plane) * sizeof(float)) == 0 ||
        (constant && plane->pixels[0] == (float)is_alpha))
        return true;
    if (!constant && !is_edges)
        return FAIL(error, pair->mismatch,
                    "%s has %d channels but %s has %d; choose some with --channels",
                    pair->sides[0].input.info.path, pair->sides[0].input.request.count,
                    pair->sides[1].input.info.path, pair->sides[1].input.request.count);
    char message[MESSAGE_SIZE];
    text_format(message, sizeof message,
                "%s: has no channel %s, so that of %s is %s; --channels chooses which count",
                other->info.path, input->info.channels[input->request.channels[c]].name,
                input->info.path,
                is_edges   ? "not compared"
                : is_alpha ? "compared with 1"
                           : "compared with 0");
    if (warnings)
        strings_keep(warnings, message);
    if (is_edges) // of `ssao`, which says nothing of the AO beside it
        return true;
    if (!plane_resize(filler, plane->width, plane->height, error))
        return false;
    plane_fill(filler, is_alpha);
    add_channel(pair, wider, c, plane, filler);
    return true;
}

static bool line_up_channels(ImagePair *pair, Strings *warnings, Error *error) {
    const Side *sides = pair->sides;
    int counts[] = {sides[0].input.request.count, sides[1].input.request.count};
    bool alphas[] = {last_is(&sides[0], "A alpha E"), last_is(&sides[1], "A alpha E")}, ok = true;
    int colours[] = {counts[0] - alphas[0], counts[1] - alphas[1]}, wider = colours[1] > colours[0];
    if (colours[wider] == MAX_CHANNELS) { // it has no room for an alpha
        memcpy(colours, counts, sizeof colours);
        alphas[0] = alphas[1] = false;
    }
    pair->channels = 0;
    for (int c = 0; ok && c < colours[wider]; c++)
        if (c < colours[!wider])
            add_channel(pair, 0, c, &sides[0].planes[c], &sides[1].planes[c]);
        else
            ok = add_lone_channel(pair, wider, c, false, warnings, error);
    if (ok && alphas[0] && alphas[1])
        add_channel(pair, 0, colours[0], &sides[0].planes[colours[0]],
                    &sides[1].planes[colours[1]]);
    return ok && (alphas[0] == alphas[1] ||
                  add_lone_channel(pair, alphas[1], colours[alphas[1]], true, warnings, error));
}

// Infinite or huge values that are equal, as in a sky, become zeros. Any others fail.
static bool settle_bad_values(ImagePair *pair, Error *error) {
    pair->sides[0].decoded = pair->sides[1].decoded = false;
    for (int c = 0; c < pair->channels; c++) {
        float *a = pair->planes[0][c].pixels, *b = pair->planes[1][c].pixels;
        for (size_t i = 0, length = plane_length(pair->planes[0]); i < length; i++)
            if (a[i] == b[i] && signal_is_bad(a[i]))
                a[i] = b[i] = 0;
        for (int side = 0; side < 2; side++) {
            BadPixels bad = signal_bad_pixels(&pair->planes[side][c]);
            if (bad.count)
                return FAIL(error, STATUS_GATE,
                            "%s: %zu values are NaN, or infinite or over 1e15 where the other "
                            "image's differ, the first at (%d, %d); such an "
                            "image never passes, so fix the pass that wrote it",
                            pair->sides[side].input.info.path, bad.count, bad.x, bad.y);
        }
    }
    return true;
}

// The sum of the differences at some pixels of the first channel.
static double rough_difference(const ImagePair *pair, bool flipped) {
    enum { SAMPLES_PER_SIDE = 32 };
    const Plane *reference = pair->planes[0], *test = pair->planes[1];
    double sum = 0;
    for (int y = 0; y < test->height; y += divide_up(test->height, SAMPLES_PER_SIDE))
        for (int x = 0; x < test->width; x += divide_up(test->width, SAMPLES_PER_SIDE))
            sum += fabs((double)plane_row(reference, y)[x] -
                        plane_row(test, flipped ? test->height - 1 - y : y)[x]);
    return sum;
}

static void warn_of_files(const ImagePair *pair, Strings *warnings) {
    enum { SMALLEST_JUDGED = 16 };
    char message[MESSAGE_SIZE];
    for (int s = 0; s < 2; s++) {
        const ImageInfo *info = &pair->sides[s].input.info;
        const char *caveat =
            info->is_srgb && !pair->sides[!s].input.info.is_srgb &&
                    pair->sides[!s].input.info.format != FORMAT_PNG
                ? "its format is sRGB and the other's is not, and both are compared "
                  "as they are stored; save both in one kind of format"
                : info->caveat;
        if (caveat && text_format(message, sizeof message, "%s: %s", info->path, caveat))
            strings_keep(warnings, message);
    }
    if (min_int(pair->planes[0]->width, pair->planes[0]->height) >= SMALLEST_JUDGED &&
        rough_difference(pair, true) < 0.3 * rough_difference(pair, false) &&
        text_format(message, sizeof message, "%s: is upside down against %s; %s --upside-down test",
                    pair->sides[1].input.info.path, pair->sides[0].input.info.path,
                    pair->flips_test ? "leave out" : "add"))
        strings_keep(warnings, message);
}

bool image_pair_read(ImagePair *pair, int layer, Strings *warnings, Error *error) {
    Side *sides = pair->sides;
    for (int s = 0; s < 2; s++) {
        ImageRequest *request = &sides[s].input.request,
                     wanted = pair->layers.items[layer].requests[s];
        sides[s].decoded &= request->count == wanted.count &&
                            memcmp(request->channels, wanted.channels, sizeof wanted.channels) == 0;
        *request = wanted;
        request->keep_integers = true;
        request->upside_down = s == 1 && pair->flips_test;
    }
    pair->layer = layer;
    task_for_each(2, decode_side, pair);
    for (int s = 0; s < 2; s++)
        if (sides[s].error.status != STATUS_DONE) {
            *error = sides[s].error;
            return false;
        }
    for (int c = 0; c < MAX_CHANNELS; c++)
        convert_integers(sides, c);
    bool ok =
        line_up_channels(pair, warnings, error) &&
        (!(sides[0].has_bad_values || sides[1].has_bad_values) || settle_bad_values(pair, error));
    if (ok && warnings && layer == 0)
        warn_of_files(pair, warnings);
    return ok;
}

void image_pair_free(ImagePair *pair) {
    for (int i = 0; i < 2; i++) {
        input_free(&pair->sides[i].input);
        planes_free(pair->sides[i].planes, MAX_CHANNELS);
        planes_free(pair->sides[i].planes_ahead, MAX_REQUEST);
    }
    planes_free(pair->fillers, 2);
    free(pair->layers.items);
}
