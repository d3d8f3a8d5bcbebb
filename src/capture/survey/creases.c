#include "capture/survey/creases.h"

static Vector position_at(const DepthView *view, int x, int y) {
    float z = 1 / depth_view_inverse_z(view, x, y), pixel = z / view->projection.focal;
    return (Vector){(float)(2 * x - view->keys->width) / 2 * pixel,
                    (float)(view->keys->height - 2 * y) / 2 * pixel, -z};
}

static float occlusion_at(const DepthView *view, int x, int y, Vector normal, float radius) {
    enum { TAPS = 12 };
    const float bias = 0.15F, golden_angle = 2.39996F;
    Vector centre = position_at(view, x, y);
    float reach = 3 * radius * -centre.z / view->projection.focal, sum = 0;
    for (int i = 0; i < TAPS; i++) {
        float distance = radius * (float)(i + 3) / (TAPS + 2), angle = golden_angle * (float)i;
        Vector tap = position_at(view, x + (int)lroundf(distance * cosf(angle)),
                                 y + (int)lroundf(distance * sinf(angle)));
        Vector way = {tap.x - centre.x, tap.y - centre.y, tap.z - centre.z};
        if (length_of(way) > 0 && length_of(way) < reach)
            sum += fmaxf(dot_of(normal, way) / length_of(way) - bias, 0);
    }
    return sum / TAPS;
}

void creases_sample(const DepthView *view, Creases *creases) {
    static const float radii[CREASE_RADII] = {0.015F, 0.04F, 0.1F}; // of the frame's height
    const Plane *keys = view->keys;
    float sum = 0;
    creases->count = 0;
    for (int y = 0; y < keys->height; y += divide_up(keys->height, CREASE_SAMPLES_PER_SIDE))
        for (int x = 0; x < keys->width; x += divide_up(keys->width, CREASE_SAMPLES_PER_SIDE)) {
            Vector normal;
            if (isnan(depth_view_inverse_z(view, x, y)))
                continue;
            normal_from_depth(view, x, y, &normal);
            creases->items[creases->count].x = (short)x;
            creases->items[creases->count].y = (short)y;
            for (int i = 0; i < CREASE_RADII; i++)
                creases->items[creases->count].occlusion[i] =
                    occlusion_at(view, x, y, normal, radii[i] * (float)keys->height);
            creases->count++;
            sum += depth_view_inverse_z(view, x, y);
        }
    for (int i = 0; i < creases->count; i++)
        creases->items[i].is_near =
            depth_view_inverse_z(view, creases->items[i].x, creases->items[i].y) >
            sum / (float)creases->count;
}

typedef struct {
    float mean, bend_across, bend_down;
} Patch;

// 4×4 pixels, which a tiled noise pattern averages out in.
static Patch patch_at(const Plane *plane, int x, int y) {
    x = min_int(max_int(x, 1), plane->width - 3);
    y = min_int(max_int(y, 1), plane->height - 3);
    const float *at = plane_row(plane, y) + x;
    Patch patch = {0, fabsf(at[-1] - 2 * *at + at[1]),
                   fabsf(at[-plane->stride] - 2 * *at + at[plane->stride])};
    for (int i = 0; i < 16; i++)
        patch.mean += plane_row(plane, y - 1 + i / 4)[x - 1 + i % 4] / 16;
    return patch;
}

typedef struct {
    double count, x, y, xx, xy, yy;
} Moments;

static void moments_add(Moments *m, double x, double y) {
    *m = (Moments){m->count + 1, m->x + x, m->y + y, m->xx + x * x, m->xy + x * y, m->yy + y * y};
}

static float correlation_of(const Moments *m) {
    double spread = (m->count * m->xx - m->x * m->x) * (m->count * m->yy - m->y * m->y);
    return spread > 1e-6 ? (float)((m->count * m->xy - m->x * m->y) / sqrt(spread)) : 0;
}

typedef struct {
    Moments moments[2][CREASE_RADII]; // of all samples, and of the near ones
    float bend_across, bend_down;
    int outside, open;
    int white_in_open, black_in_open, white, black;
} Tally;

static void tally_patch(Tally *tally, Patch patch, const float *occlusion, bool is_near) {
    const float open_occlusion = 0.01F, near_an_end = 0.3F, at_an_end = 0.05F, rough = 0.1F;
    for (int set = 0; set <= is_near; set++)
        for (int radius = 0; radius < CREASE_RADII; radius++)
            moments_add(&tally->moments[set][radius], sqrtf(occlusion[radius]), 1 - patch.mean);
    tally->bend_across += fminf(patch.bend_across, rough);
    tally->bend_down += fminf(patch.bend_down, rough);
    tally->white += patch.mean > 1 - at_an_end;
    tally->black += patch.mean < at_an_end;
    if (occlusion[1] + occlusion[2] < open_occlusion) {
        tally->open++;
        tally->white_in_open += patch.mean > 1 - near_an_end;
        tally->black_in_open += patch.mean < near_an_end;
    }
}

// Negative for an image that is light in the creases.
static float best_correlation(const Tally *tally) {
    static const float weights[] = {1, 0.85F};
    float best = 0;
    for (int set = 0; set < COUNT_OF(weights); set++)
        for (int radius = 0; radius < CREASE_RADII; radius++) {
            float own = weights[set] * correlation_of(&tally->moments[set][radius]);
            best = fabsf(own) > fabsf(best) ? own : best;
        }
    return best;
}

void creases_compare(const Creases *creases, const Plane *plane, int scale, AoLikeness *found) {
    const float overshoot = 0.15F;
    int spacing = divide_up(max_int(creases->count, 1), CREASE_SKETCH);
    Tally tally = {0};
    *found = (AoLikeness){0};
    for (int i = 0; i < creases->count; i++) {
        Patch patch = patch_at(plane, creases->items[i].x / scale, creases->items[i].y / scale);
        bool is_in_range = patch.mean > -overshoot && patch.mean < 1 + overshoot;
        if (is_in_range)
            tally_patch(&tally, patch, creases->items[i].occlusion, creases->items[i].is_near);
        tally.outside += !is_in_range;
        found->sketch[i / spacing] = is_in_range ? patch.mean : NAN;
    }
    for (int i = divide_up(creases->count, spacing); i < CREASE_SKETCH; i++)
        found->sketch[i] = NAN;
    float across = tally.bend_across, down = tally.bend_down, count = (float)creases->count;
    if (tally.outside > creases->count / 100 || !(across + down > 0))
        return;
    float correlation = best_correlation(&tally);
    found->is_inverted = correlation < 0;
    float unoccluded = (float)(found->is_inverted ? tally.black_in_open : tally.white_in_open);
    float openness = tally.open ? unoccluded / (float)tally.open : 0.8F;
    // A shadow mask is wholly dark over wide areas, and AO hardly anywhere.
    float in_shadow = (float)(found->is_inverted ? tally.white : tally.black) / count;
    found->score = fabsf(correlation) * openness * openness * fmaxf(1 - 3 * in_shadow, 0.2F);
    found->grain = (across + down) / (2 * count);
    found->evenness = fminf(across, down) / fmaxf(across, down);
}

bool creases_are_alike(const AoLikeness *first, const AoLikeness *second) {
    Moments moments = {0};
    for (int i = 0; i < CREASE_SKETCH; i++)
        if (!isnan(first->sketch[i] + second->sketch[i]))
            moments_add(&moments, first->sketch[i], second->sketch[i]);
    return fabsf(correlation_of(&moments)) > 0.75F;
}
