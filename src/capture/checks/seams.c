#include "capture/checks/seams.h"

#include "capture/depth/depth.h"

static float inverse_of(float key) {
    return key_is_sky(key) ? 0 : key > 0 ? 1 / key : -key;
}

typedef struct {
    int solid, broken; // places with geometry on a side; and of those, where the depth jumps
    int nearer_first;  // of the jumps
} Seam;

// Counts a jump between `at` and the next pixel, if the slope on neither side explains it.
static void look_across(const float *at, ptrdiff_t next, Seam *seam) {
    float before = inverse_of(at[-next]), first = inverse_of(*at);
    float second = inverse_of(at[next]), after = inverse_of(at[2 * next]);
    float jump = fminf(fabsf(second - (2 * first - before)), fabsf(first - (2 * second - after)));
    bool broken = jump > 0.004F * fmaxf(first, second);
    seam->solid += first > 0 || second > 0;
    seam->broken += broken;
    seam->nearer_first += broken && first > second;
}

static bool is_whole(Seam seam, int least) {
    return seam.broken >= least && 10 * seam.broken >= 8 * seam.solid;
}

static Seam side_of(const Plane *keys, Window view, int samples) {
    Seam seam = {0};
    for (int i = 0; i < samples; i++)
        look_across(plane_row(keys, view.y + (2 * i + 1) * view.height / (2 * samples)) +
                        view.width - 1,
                    1, &seam);
    return seam;
}

static Seam end_of(const Plane *keys, Window view, int samples) {
    Seam seam = {0};
    const float *row = plane_row(keys, view.y ? view.y : view.height - 1);
    for (int i = 0; i < samples; i++)
        look_across(row + (2 * i + 1) * view.width / (2 * samples),
                    view.y ? -keys->stride : keys->stride, &seam);
    return seam;
}

// A wall or a panel that fills the corner has such an outline too. But it is one plane, nearer than
// all around it.
static bool is_panel(const Plane *keys, Window view, Seam side, Seam end) {
    const float *top = plane_row(keys, view.y), *bottom = plane_row(keys, view.y + view.height - 1);
    float corners = inverse_of(top[0]) + inverse_of(top[view.width - 1]) + inverse_of(bottom[0]) +
                    inverse_of(bottom[view.width - 1]);
    float middle = inverse_of(plane_row(keys, view.y + view.height / 2)[view.width / 2]);
    return side.nearer_first + end.nearer_first == side.broken + end.broken &&
           fabsf(corners / 4 - middle) < 0.02F * middle;
}

// Row 0 of a viewport is the frame's top, or in OpenGL its bottom.
bool seams_find_viewport(const Plane *keys, Window *viewport) {
    enum { GLANCE = 6, LOOK = 48, SMALLEST_SIDE = 64, MARGIN = 3 };
    for (int width = keys->width - MARGIN; width >= max_int(keys->width / 3, SMALLEST_SIDE);
         width--)
        for (int from_bottom = 0; from_bottom < 2; from_bottom++) {
            int middle = (int)lround((double)width * keys->height / keys->width);
            Window view = {0, from_bottom ? keys->height - middle : 0, width, middle};
            if (middle < SMALLEST_SIDE / 2 || !is_whole(side_of(keys, view, GLANCE), 1))
                continue;
            for (int height = middle - 1; height <= min_int(middle + 1, keys->height - MARGIN);
                 height++) {
                *viewport = (Window){0, from_bottom ? keys->height - height : 0, width, height};
                Seam side = side_of(keys, *viewport, LOOK), end = end_of(keys, *viewport, LOOK);
                if (is_whole(side, LOOK / 8) && is_whole(end, LOOK / 8) &&
                    !is_panel(keys, *viewport, side, end))
                    return true;
            }
        }
    return false;
}

// The share of the left half's pixels that differ from the one so far to their right.
static float share_unlike(const Plane *keys, int shift) {
    enum { SAMPLES_PER_SIDE = 40 };
    int count = 0, unlike = 0;
    for (int y = 0; y < keys->height; y += divide_up(keys->height, SAMPLES_PER_SIDE))
        for (int x = 0; x < keys->width / 2; x += divide_up(keys->width, 2 * SAMPLES_PER_SIDE)) {
            float a = inverse_of(plane_row(keys, y)[x]),
                  b = inverse_of(plane_row(keys, y)[x + shift]);
            unlike += fabsf(a - b) > 0.05F * fmaxf(a, b);
            count++;
        }
    return count ? (float)unlike / (float)count : 0;
}

// Flat ground repeats at any shift, so the halves must be far more alike than other parts are.
bool seams_has_twin_halves(const Plane *keys) {
    float elsewhere =
        fminf(share_unlike(keys, keys->width / 4), share_unlike(keys, keys->width / 3));
    return elsewhere > 0.08F && share_unlike(keys, keys->width / 2) < 0.4F * elsewhere;
}
