#include "capture/survey/views.h"

#include <stdlib.h>

#include "base/memory.h"
#include "capture/depth/kinds.h"
#include "capture/normals/from_depth.h"
#include "capture/sizes.h"

enum { SAMPLES_PER_SIDE = 64, MOST_WINDOWS_PER_TARGET = 9 };

static const float least_straightness = 0.3F, least_contrast = 0.04F;

static bool read_keys(const ViewSearch *search, const Target *target, int channel, Plane *keys,
                      KeyRounding *rounding, Error *error) {
    const ReadParams *params = search->params;
    DepthReading reading = {.kind =
                                params->depth_kind < DEPTH_RADIAL ? params->depth_kind : DEPTH_AUTO,
                            .sky_depth = params->sky_depth,
                            .range = params->depth_range};
    SampleType type = target->info.channels[target->request.channels[channel]].type;
    Warnings *unheeded = calloc(1, sizeof *unheeded); // they come again if this depth is taken
    bool ok = unheeded ? plane_copy(keys, &target->planes[channel], error) : FAIL_MEMORY(error);
    if (ok) {
        kinds_normalise(keys, &reading, &type);
        depth_interpret(keys, type, target->info.path, &reading, unheeded);
        depth_to_keys(keys, &reading);
        *rounding = key_rounding(&reading);
    }
    free(unheeded);
    return ok;
}

bool view_read_keys(const ViewSearch *search, const View *view, Plane *keys, KeyRounding *rounding,
                    Error *error) {
    bool ok =
        target_load(search->targets, view->target, search->flips[ROLE_DEPTH], search->warnings)
            ? read_keys(search, view->target, view->channel, keys, rounding, error)
            : FAIL(error, STATUS_FILE, "%s: changed while it was read; run again",
                   view->target->info.path);
    target_release(view->target);
    return ok;
}

// Smooth shading is nearly straight too, so a very straight slope counts twice.
static void measure_straightness(const DepthView *depth, View *view) {
    const Plane *keys = depth->keys;
    int reach = max_int(keys->height / 120, 2), count = 0, sloped = 0, straight = 0;
    for (int y = 0; y < keys->height; y += divide_up(keys->height, SAMPLES_PER_SIDE))
        for (int x = 0; x < keys->width; x += divide_up(keys->width, SAMPLES_PER_SIDE)) {
            float own = depth_view_inverse_z(depth, x, y), slope = 0, bend = 0;
            for (int vertical = 0; vertical < 2; vertical++) {
                int dx = reach * !vertical, dy = reach * vertical;
                float before = depth_view_inverse_z(depth, x - dx, y - dy),
                      after = depth_view_inverse_z(depth, x + dx, y + dy);
                slope += fabsf(after - before);
                bend += fabsf(after - 2 * own + before);
            }
            float rounding =
                depth->rounding.relative + depth->rounding.absolute / fabsf(plane_row(keys, y)[x]);
            count++;
            if (!(slope > 12 * rounding * own))
                continue;
            bend -= 2 * rounding * own;
            view->rounding += rounding;
            sloped++;
            straight += (bend < 0.1F * slope) + (bend < 0.01F * slope);
        }
    view->straightness = sloped > count / 50 ? (float)straight / (float)(2 * sloped) : 0;
    view->rounding /= (float)max_int(sloped, 1);
}

static bool sample_view(const Plane *whole, View *view, Error *error) {
    Plane keys = plane_window(whole, view->window), low = {0};
    for (int i = 0; i < COUNT_OF(view->thumbnail); i++)
        view->thumbnail[i] =
            plane_row(&keys, (2 * (i / VIEW_THUMBNAIL) + 1) * keys.height /
                                 (2 * VIEW_THUMBNAIL))[(2 * (i % VIEW_THUMBNAIL) + 1) * keys.width /
                                                       (2 * VIEW_THUMBNAIL)];
    edges_sample(&keys, &view->steps[0]);
    bool ok = true;
    for (int level = 1; ok && level < VIEW_SCALES; level++) {
        int scale = 1 << level;
        ok = plane_resize(&low, max_int(keys.width / scale, 1), max_int(keys.height / scale, 1),
                          error);
        for (int y = 0; ok && y < low.height; y++)
            for (int x = 0; x < low.width; x++)
                plane_row(&low, y)[x] =
                    plane_row(&keys, y * scale + scale / 2)[x * scale + scale / 2];
        if (ok)
            edges_sample(&low, &view->steps[level]);
    }
    plane_free(&low);
    return ok;
}

// The whole; and where another target is a little smaller, its size at the top left and at the
// bottom left, where OpenGL's viewports start.
static int list_windows(const Targets *targets, Window whole, Window *windows) {
    int count = 0;
    windows[count++] = whole = (Window){0, 0, whole.width, whole.height};
    for (int i = 0; i < targets->count * VIEW_SCALES && count + 2 <= MOST_WINDOWS_PER_TARGET; i++) {
        Window other = targets->items[i % targets->count].info.display;
        int scale = 1 << i / targets->count;
        Window part = {0, 0, other.width * scale, other.height * scale};
        bool is_new = part.width <= whole.width && part.height <= whole.height &&
                      2 * part.width > whole.width && 2 * part.height > whole.height;
        for (int j = 0; j < count; j++)
            is_new &= !size_is_scaled(windows[j], other, scale);
        if (is_new)
            windows[count++] = part;
        part.y = whole.height - part.height;
        if (is_new && part.y)
            windows[count++] = part;
    }
    return count;
}

// Whether the keys around a window are all of one value, as padding is.
static bool is_clear_outside(const Plane *keys, Window window) {
    int count = 0, differing = 0;
    float clear = plane_row(keys, window.y ? 0 : keys->height - 1)[keys->width - 1];
    for (int y = 0; y < keys->height; y++) {
        bool is_beside = y >= window.y && y < window.y + window.height;
        for (int x = is_beside ? window.width : 0; x < keys->width; x += 7, count++)
            differing += plane_row(keys, y)[x] != clear;
    }
    return differing <= count / 20;
}

static bool add_views(const ViewSearch *search, Target *target, Views *views, Error *error) {
    Plane keys = {0};
    Window windows[MOST_WINDOWS_PER_TARGET];
    int window_count = list_windows(search->targets, target->info.display, windows);
    int varied = target_varied_channels(target);
    bool ok = true;
    for (int c = 0; ok && c < (search->named ? 1 : target->request.count); c++) {
        SampleType type = target->info.channels[target->request.channels[c]].type;
        KeyRounding rounding = {0};
        if (!search->named && (type == SAMPLE_UINT8 || target_channel_is_spare(target, c)))
            continue;
        ok = read_keys(search, target, c, &keys, &rounding, error);
        DepthView depth = depth_view_guessed(&keys, rounding);
        for (int i = 0; ok && i < window_count; i++) {
            View view = {target, c, windows[i], .is_padded = i > 0,
                         .is_alone = varied == 1 || type == SAMPLE_UINT24};
            if (view.is_padded && !is_clear_outside(&keys, view.window))
                continue;
            measure_straightness(&depth, &view);
            if (!search->named && view.straightness < least_straightness)
                break;
            View *added = APPEND(views->items, views->count);
            ok = added ? sample_view(&keys, &view, error) : FAIL_MEMORY(error);
            if (ok)
                *added = view;
            target->is_depth |= view.is_alone && view.straightness > 1.4F * least_straightness;
        }
    }
    plane_free(&keys);
    return ok;
}

bool view_place(const View *view, const Target *target, int *scale, Window *part) {
    Window size = target->info.display, window = view->window;
    for (*scale = 1; *scale < 1 << VIEW_SCALES; *scale *= 2) {
        *part = (Window){0, 0, size.width, size.height};
        if (size_is_scaled(window, size, *scale))
            return true;
        *part = (Window){window.x / *scale, window.y / *scale, window.width / *scale,
                         window.height / *scale};
        if (size_is_scaled(view->target->info.display, size, *scale))
            return part->x + part->width <= size.width && part->y + part->height <= size.height;
    }
    return false;
}

static void bear_witness(const Target *target, View *view) {
    const float most_from_one = 0.3F;
    int scale = 0, level = 0;
    Window part;
    if (target == view->target || !view_place(view, target, &scale, &part))
        return;
    view->fellows += !target->is_depth;
    while (1 << level < scale)
        level++;
    float contrast = 0;
    for (int c = 0; c < target->request.count; c++) {
        Plane plane = plane_window(&target->planes[c], part);
        contrast = fmaxf(contrast, alignment_contrast(&view->steps[level], &plane, 1));
    }
    if (contrast < least_contrast)
        return;
    view->is_borne_out |= size_is_scaled(view->window, target->info.display, scale);
    if (target->is_depth) // a shadow map may have copies too
        return;
    view->support += fminf(contrast, most_from_one);
    view->witnesses++;
}

bool views_are_alike(const View *first, const View *second) {
    enum { PIXELS = VIEW_THUMBNAIL * VIEW_THUMBNAIL, APART = 5 * VIEW_THUMBNAIL + 7 };
    int count = 0, agreeing = 0;
    for (int i = 0; i < PIXELS; i++) {
        int j = (i + APART) % PIXELS;
        float one = first->thumbnail[i] - first->thumbnail[j],
              other = second->thumbnail[i] - second->thumbnail[j];
        count += one != 0 && other != 0;
        agreeing += one != 0 && other != 0 && (one > 0) == (other > 0);
    }
    return agreeing > 0.9 * count;
}

// A frame with few edges has no witnesses, but it still has targets of its size.
static float rank_of(const View *view) {
    const float for_a_fellow = 0.02F, among_channels = 0.25F;
    float support = view->support + for_a_fellow * ((float)view->fellows + 0.5F);
    return view->is_struck_out ? 0
                               : support * view->straightness * view->straightness *
                                     (view->is_alone ? 1 : among_channels);
}

static int by_rank(const void *first, const void *second) {
    const View *a = first, *b = second;
    if (rank_of(a) != rank_of(b))
        return rank_of(a) > rank_of(b) ? -1 : 1;
    return a->target != b->target ? (a->target < b->target ? -1 : 1) : a->channel - b->channel;
}

// A channel of normals or positions runs straight too, and has more edges than depth has.
static bool has_plainer_rival(const Views *views, const View *view) {
    for (const View *other = views->items; other < views->items + views->count; other++)
        if (!view->is_alone && other->is_alone && other->target->is_depth &&
            size_is_scaled(view->window, other->window, 1))
            return true;
    return false;
}

// A part of a target stays only if another target of its size shares its edges. The whole target is
// then padded, and is struck out.
static void strike_out(Views *views) {
    for (View *view = views->items; view < views->items + views->count; view++) {
        view->is_struck_out |=
            (view->is_padded && !view->is_borne_out) || has_plainer_rival(views, view);
        for (View *other = views->items; other < views->items + views->count; other++)
            if (other != view && other->target == view->target && other->channel == view->channel &&
                other->is_padded && other->is_borne_out)
                view->is_struck_out |= !view->is_padded || other->support > view->support;
    }
}

// Chooses between two copies of one view. A larger one wins only at 2, 4 or 8 times the size; any
// other is an upscaler's output.
static bool is_better_copy(const View *view, const View *best) {
    if (!size_is_scaled(view->window, best->window, 1))
        return size_is_multiple(view->window, best->window);
    if (view->is_padded != best->is_padded)
        return best->is_padded;
    return view->rounding < best->rounding / 8 && best->rounding > 1e-4F;
}

static void choose(Views *views) {
    const float rival = 0.5F;
    strike_out(views);
    qsort(views->items, (size_t)views->count, sizeof(View), by_rank);
    while (views->count && views->items[views->count - 1].is_struck_out)
        views->count--;
    View *first = views->items, *best = first;
    views->is_clear = views->count > 0;
    for (View *view = first + 1; view < first + views->count; view++) {
        if (rank_of(view) < rival * rank_of(first) / 2)
            break;
        if (views_are_alike(view, first))
            best = is_better_copy(view, best) ? view : best;
        else
            views->is_clear &= rank_of(view) < rival * rank_of(first);
    }
    if (best != first) {
        View kept = *first;
        *first = *best;
        *best = kept;
    }
}

// A folder may lack the frame's depth, and then even its best view is the wrong one.
static void doubt(const ViewSearch *search, Views *views) {
    const View *first = views->items;
    int larger = 0;
    for (const Target *target = search->targets->items;
         target < search->targets->items + search->targets->count; target++)
        if (!target->is_depth && size_is_multiple(target->info.display, first->window)) {
            views->larger = target;
            larger++;
        }
    views->is_clear &= larger <= first->fellows && (first->witnesses || first->target->is_depth);
}

bool views_find(const ViewSearch *search, Views *views, Error *error) {
    Targets *targets = search->targets;
    Target *end = targets->items + targets->count;
    bool ok = true;
    for (Target *target = targets->items; ok && target < end; target++) {
        bool is_wanted = search->named ? target == search->named : !target->is_named;
        if (is_wanted && target_load(targets, target, search->flips[ROLE_DEPTH], search->warnings))
            ok = add_views(search, target, views, error);
        target_release(target);
    }
    for (Target *target = targets->items; ok && views->count && target < end; target++) {
        if (target_load(targets, target, search->flips[ROLE_AO], search->warnings))
            for (int i = 0; i < views->count; i++)
                bear_witness(target, &views->items[i]);
        target_release(target);
    }
    if (ok && views->count)
        choose(views);
    if (ok && views->count && !search->named)
        doubt(search, views);
    return ok;
}
