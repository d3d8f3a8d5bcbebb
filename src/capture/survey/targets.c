#include "capture/survey/targets.h"

#include <fnmatch.h>
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

enum { SHORTEST_SIDE = 16, SAMPLES_PER_SIDE = 48 };

static const size_t most_bytes_kept = (size_t)256 << 20;

// What `run -o` writes, and what people call a filter's output. Each would pass for the AO.
static bool is_result(const char *name) {
    static const char *const patterns[] = {"*_*_x[248][._]*", "*reference*", "*converged*",
                                           "*upsampled*", "*result*"};
    for (int i = 0; i < COUNT_OF(patterns); i++)
        if (fnmatch(patterns[i], name, FNM_CASEFOLD) == 0)
            return true;
    return false;
}

static bool add_file(Targets *targets, const char *path, Error *error) {
    Target target = {0};
    text_format(target.name, NAME_SIZE, "%s", path_name(path));
    Target *added = NULL;
    bool ok = image_probe(path, &target.info, error);
    if (ok && min_int(target.info.display.width, target.info.display.height) >= SHORTEST_SIDE) {
        channels_take_layer(&target.info, 0, &target.request);
        added = APPEND(targets->items, targets->count);
        ok = added || FAIL_MEMORY(error);
    }
    if (added)
        *added = target;
    else
        image_info_free(&target.info);
    return ok;
}

bool targets_list(const Source *source, Targets *targets, Warnings *warnings, Error *error) {
    Strings names = {0};
    bool ok = locate_list_dumps(source, source->capture, &names, error);
    for (int i = 0; ok && i < names.count; i++) {
        char path[PATH_SIZE];
        Error problem;
        int before = targets->count;
        if (!name_may_be_dump(names.items[i]) || is_result(names.items[i]))
            continue;
        ok = path_join(path, source->capture, names.items[i], error);
        if (ok && !add_file(targets, path, &problem))
            warnings_add(warnings, "%s", problem.message);
        if (targets->count > before) // layers have names too
            targets->items[before].is_named =
                name_is_capture_input(names.items[i]) ||
                targets->items[before].info.channel_count > MAX_CHANNELS;
    }
    strings_free(&names);
    return ok;
}

Target *targets_add_named(Targets *targets, const Input *input) {
    int index = 0;
    while (index < targets->count && !path_same(targets->items[index].info.path, input->info.path))
        index++;
    if (index == targets->count)
        add_file(targets, input->info.path, &(Error){0});
    if (index == targets->count)
        return NULL;
    targets->items[index].is_named = true;
    return &targets->items[index];
}

bool target_load(Targets *targets, Target *target, bool flipped, Warnings *warnings) {
    Error error;
    if (!target->request.count)
        return false;
    if (!target->is_loaded) {
        target->request.missing = NAN;
        if (!image_read(&target->info, &target->request, target->planes, &error)) {
            warnings_add(warnings, "%s", error.message);
            planes_free(target->planes, MAX_CHANNELS);
            target->request.count = 0;
            return false;
        }
        size_t bytes = (size_t)target->request.count * target->planes[0].capacity;
        target->is_loaded = true;
        target->is_flipped = false;
        target->is_kept = targets->kept_bytes + bytes <= most_bytes_kept;
        targets->kept_bytes += target->is_kept ? bytes : 0;
    }
    for (int c = 0; flipped != target->is_flipped && c < target->request.count; c++)
        plane_flip_vertically(&target->planes[c]);
    target->is_flipped = flipped;
    return true;
}

void target_release(Target *target) {
    if (target->is_kept)
        return;
    planes_free(target->planes, MAX_CHANNELS);
    target->is_loaded = false;
}

void targets_free(Targets *targets) {
    for (int i = 0; i < targets->count; i++) {
        planes_free(targets->items[i].planes, MAX_CHANNELS);
        image_info_free(&targets->items[i].info);
    }
    free(targets->items);
    *targets = (Targets){0};
}

// With no other plane, against its own first pixel.
static bool differs(const Plane *plane, const Plane *other) {
    for (int y = 0; y < plane->height; y += divide_up(plane->height, SAMPLES_PER_SIDE))
        for (int x = 0; x < plane->width; x += divide_up(plane->width, SAMPLES_PER_SIDE)) {
            float own = plane_row(plane, y)[x];
            float against = other ? plane_row(other, y)[x] : plane->pixels[0];
            if (own != against && !(isnan(own) && isnan(against)))
                return true;
        }
    return false;
}

bool target_channel_is_spare(const Target *target, int channel) {
    for (int c = 0; c < channel; c++)
        if (!differs(&target->planes[channel], &target->planes[c]))
            return true;
    return !differs(&target->planes[channel], NULL);
}

int target_varied_channels(const Target *target) {
    int varied = 0;
    for (int c = 0; c < target->request.count; c++)
        varied += !target_channel_is_spare(target, c);
    return varied;
}

Plane plane_window(const Plane *plane, Window window) {
    return (Plane){window.width, window.height, plane->stride,
                   .pixels = plane_row(plane, window.y) + window.x};
}
