// Tells encodings apart by the angles between normals, which depth gives too. An angle is the same
// in any space, and the focal length, which it does depend on, is searched for.
#include <stddef.h>

#include "capture/normals/vectors.h"

enum { MOST_FACETS = 192, FEWEST_PAIRS = 24, FOCAL_STEPS = 48 };

typedef struct {
    Vector stored;
    Vector tilt; // the normal is this with x and y times the focal length
} Facet;

static float inverse_depth(const Plane *keys, int x, int y) {
    if (x < 0 || y < 0 || x >= keys->width || y >= keys->height)
        return NAN;
    float key = plane_row(keys, y)[x];
    return key > 0 ? 1 / key : -key;
}

// False unless the depth is flat there.
static bool tilt_at(const Plane *keys, int x, int y, int reach, Vector *tilt) {
    float q = inverse_depth(keys, x, y), slopes[2], bend = 0;
    for (int axis = 0; axis < 2; axis++) {
        float before = inverse_depth(keys, x - reach * !axis, y - reach * axis);
        float after = inverse_depth(keys, x + reach * !axis, y + reach * axis);
        slopes[axis] = (after - before) / (2 * (float)reach * q);
        bend += fabsf(after - 2 * q + before) / ((float)reach * q);
    }
    *tilt = (Vector){slopes[0], slopes[1],
                     1 - slopes[0] * (float)(2 * x + 1 - keys->width) / 2 -
                         slopes[1] * (float)(2 * y + 1 - keys->height) / 2};
    return bend < 0.25F * (hypotf(slopes[0], slopes[1]) + 1 / (float)keys->height);
}

static float angle_between(Vector a, Vector b) {
    float cosine = (a.x * b.x + a.y * b.y + a.z * b.z) / (length_of(a) * length_of(b));
    return acosf(fmaxf(fminf(cosine, 1), -1));
}

// xy cannot hold the sign of Z, which is negative on some surfaces towards the frame's sides.
static Vector at_focal(Vector tilt, float focal, NormalReading reading) {
    return (Vector){tilt.x * focal, tilt.y * focal,
                    reading.encoding == NORMALS_XY ? fabsf(tilt.z) : tilt.z};
}

static Vector unsigned_parts(Vector v) {
    return (Vector){fabsf(v.x), fabsf(v.y), fabsf(v.z)};
}

// The mean error of the angles, each capped, at the focal length that suits the reading best.
static float misfit(const Facet *facets, int pairs, int height, NormalReading reading,
                    bool in_view_space) {
    const float cap = 0.15F;
    float least = INFINITY;
    for (int step = 0; step < FOCAL_STEPS; step++) {
        float focal = 0.25F * (float)height * exp2f((float)step / 12), sum = 0;
        for (const Facet *pair = facets; pair < facets + 2 * (ptrdiff_t)pairs; pair += 2) {
            Vector own = unpack(pair[0].stored, reading),
                   by_depth = at_focal(pair[0].tilt, focal, reading);
            float error = in_view_space
                              ? angle_between(unsigned_parts(own), unsigned_parts(by_depth))
                              : angle_between(own, unpack(pair[1].stored, reading)) -
                                    angle_between(by_depth, at_focal(pair[1].tilt, focal, reading));
            sum += fminf(fabsf(error), cap);
        }
        least = fminf(least, sum / (float)pairs);
    }
    return least;
}

// Three channels as they are compete too, where there are three, and win as NORMALS_AUTO.
static NormalEncoding best_fit(const Facet *facets, int pairs, int height, bool biased,
                               bool in_view_space) {
    NormalEncoding best = NORMALS_AUTO;
    bool has_third =
        facets[0].stored.z != facets[1].stored.z || facets[0].stored.z != facets[3].stored.z;
    float least = has_third ? misfit(facets, pairs, height, (NormalReading){NORMALS_SIGNED, biased},
                                     in_view_space)
                            : INFINITY;
    float second = INFINITY;
    for (NormalEncoding encoding = NORMALS_OCTAHEDRAL; encoding <= NORMALS_STEREOGRAPHIC;
         encoding++) {
        float own = misfit(facets, pairs, height, (NormalReading){encoding, biased}, in_view_space);
        best = own < least ? encoding : best;
        second = fminf(second, fmaxf(least, own));
        least = fminf(least, own);
    }
    return least < (in_view_space ? 0.6F : 0.8F) * second ? best : NORMALS_AUTO;
}

static NormalEncoding choose_at(const Samples *samples, const Plane *keys, bool biased, int reach) {
    Facet facets[2 * MOST_FACETS];
    int pairs = 0;
    // Pairs far apart in the frame, which face different ways.
    for (int i = 0; i < 8 * samples->count && pairs < MOST_FACETS; i++) {
        Facet *pair = facets + 2 * (ptrdiff_t)pairs;
        bool flat = true;
        for (int j = 0; flat && j < 2; j++) {
            int at =
                (int)((unsigned)i * (j ? 40503U : 2654435761U) % 65521U % (unsigned)samples->count);
            pair[j].stored = samples->items[at].stored;
            flat = tilt_at(keys, samples->items[at].x, samples->items[at].y, reach, &pair[j].tilt);
        }
        pairs += flat && hypotf(pair[0].stored.x - pair[1].stored.x,
                                pair[0].stored.y - pair[1].stored.y) > 0.05F;
    }
    if (pairs < FEWEST_PAIRS)
        return NORMALS_AUTO;
    // A scene of few directions may keep its angles under two readings, but not its place in view.
    NormalEncoding best = best_fit(facets, pairs, keys->height, biased, false);
    return best ? best : best_fit(facets, pairs, keys->height, biased, true);
}

// Coarse depth shows its slopes only over a longer reach.
NormalEncoding slopes_choose_encoding(const Samples *samples, const Plane *keys, bool biased) {
    NormalEncoding chosen = NORMALS_AUTO;
    for (int times = 1; keys && chosen == NORMALS_AUTO && times <= 8; times *= 2)
        chosen = choose_at(samples, keys, biased, times * max_int(keys->height / 256, 1));
    return chosen;
}
