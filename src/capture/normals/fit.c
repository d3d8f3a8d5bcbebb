#include "capture/normals/fit.h"

// The distance between unit vectors about 30 degrees apart.
static const float error_cap = 0.5F;

// From a field of view of 127 degrees to one of 14, for a view whose own is 53.
enum { ZOOMS_AN_OCTAVE = 6, ZOOM_OCTAVES = 2 };

static Vector scaled_sum(Vector a, float times, Vector b) {
    return (Vector){a.x + times * b.x, a.y + times * b.y, a.z + times * b.z};
}

static short cell_of(Vector normal) {
    Vector place = pack(normal, (NormalReading){NORMALS_OCTAHEDRAL, .biased = true});
    return (short)(min_int((int)(place.y * CELLS_PER_SIDE), CELLS_PER_SIDE - 1) * CELLS_PER_SIDE +
                   min_int((int)(place.x * CELLS_PER_SIDE), CELLS_PER_SIDE - 1));
}

void facets_sample(const DepthView *view, Window part, Facets *facets) {
    facets->count = 0;
    for (int y = part.y; y < part.y + part.height; y += divide_up(part.height, FACETS_PER_SIDE))
        for (int x = part.x; x < part.x + part.width; x += divide_up(part.width, FACETS_PER_SIDE)) {
            Vector normal;
            if (isnan(depth_view_inverse_z(view, x, y)) ||
                !normal_from_depth(view, x, y, &normal) || !(length_of(normal) > 0))
                continue;
            facets->items[facets->count].x = (short)x;
            facets->items[facets->count].y = (short)y;
            facets->items[facets->count].cell = cell_of(normal);
            facets->items[facets->count++].normal = normal;
        }
}

void pairs_gather(const Facets *facets, const Plane *planes, int count, NormalReading reading,
                  Pairs *pairs) {
    enum { FEWEST_IN_A_CELL = 2, MOST_THAT_COUNT = 64 };
    *pairs = (Pairs){.lacks_sign_of_z = reading.encoding == NORMALS_XY};
    for (int i = 0; i < facets->count; i++) {
        int cell = facets->items[i].cell;
        Vector stored = vector_at(planes, count, facets->items[i].x, facets->items[i].y);
        Vector normal = normalised(unpack(stored, reading));
        if (!(length_of(stored) > 0 && length_of(normal) > 0)) // cleared, or NaN
            continue;
        pairs->by_depth[cell] = scaled_sum(pairs->by_depth[cell], 1, facets->items[i].normal);
        pairs->stored[cell] = scaled_sum(pairs->stored[cell], 1, normal);
        pairs->weights[cell]++;
    }
    float pixels = 0;
    for (int cell = 0; cell < CELLS; cell++) {
        if (pairs->weights[cell] < FEWEST_IN_A_CELL)
            continue;
        pixels += pairs->weights[cell];
        pairs->coherence += length_of(pairs->stored[cell]);
        pairs->by_depth[pairs->count] = normalised(pairs->by_depth[cell]);
        pairs->stored[pairs->count] = normalised(pairs->stored[cell]);
        pairs->weights[pairs->count++] = sqrtf(fminf(pairs->weights[cell], MOST_THAT_COUNT));
    }
    pairs->coherence /= fmaxf(pixels, 1);
}

static Vector zoomed(const Pairs *pairs, int index, float zoom) {
    Vector v = pairs->by_depth[index];
    return normalised((Vector){zoom * v.x, zoom * v.y, pairs->lacks_sign_of_z ? fabsf(v.z) : v.z});
}

static float capped_distance(Vector a, Vector b) {
    return fminf(length_of(scaled_sum(a, -1, b)), error_cap);
}

float pairs_error(const Pairs *pairs, float zoom, const Matrix *axes) {
    float sum = 0, total = 0;
    for (int i = 0; i < pairs->count; total += pairs->weights[i++])
        sum += pairs->weights[i] * capped_distance(zoomed(pairs, i, zoom),
                                                   normalised(transformed(axes, pairs->stored[i])));
    return total > 0 ? sum / total : 0;
}

float pairs_variety(const Pairs *pairs, float zoom) {
    Vector mean = {0};
    float sum = 0, total = 0;
    for (int i = 0; i < pairs->count; i++)
        mean = scaled_sum(mean, pairs->weights[i], zoomed(pairs, i, zoom));
    for (int i = 0; i < pairs->count; total += pairs->weights[i++])
        sum += pairs->weights[i] * capped_distance(zoomed(pairs, i, zoom), normalised(mean));
    return total > 0 ? sum / total : 0;
}

static Vector cross_of(Vector a, Vector b) {
    return (Vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

// The nearest orthogonal matrix, by Newton's iteration with Higham's scaling.
static Matrix orthogonalised(Matrix m) {
    enum { ITERATIONS = 7 };
    for (int turn = 0; turn < ITERATIONS; turn++) {
        Vector cofactors[3];
        for (int i = 0; i < 3; i++)
            cofactors[i] = cross_of(m.rows[(i + 1) % 3], m.rows[(i + 2) % 3]);
        float determinant = dot_of(m.rows[0], cofactors[0]), size = cbrtf(fabsf(determinant));
        if (!(size > 1e-10F))
            return (Matrix){{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
        for (int i = 0; i < 3; i++)
            m.rows[i] = scaled_sum(scaled_sum((Vector){0}, 0.5F / size, m.rows[i]),
                                   0.5F * size / determinant, cofactors[i]);
    }
    return m;
}

// Least squares, and then again with less weight on the cells that fitted badly. A slight pull
// toward the identity settles the axes that a scene of one or two directions leaves free.
NormalFit pairs_fit_axes(const Pairs *pairs, float zoom) {
    const float pull = 0.01F, outlying = 0.1F;
    NormalFit fit = {.zoom = zoom};
    for (int round = 0; round < 2; round++) {
        Matrix sum = {{{pull, 0, 0}, {0, pull, 0}, {0, 0, pull}}};
        for (int i = 0; i < pairs->count; i++) {
            Vector wanted = zoomed(pairs, i, zoom), stored = pairs->stored[i];
            float off = round ? capped_distance(wanted, transformed(&fit.axes, stored)) : 0;
            float weight = pairs->weights[i] * outlying / (outlying + off);
            sum.rows[0] = scaled_sum(sum.rows[0], weight * wanted.x, stored);
            sum.rows[1] = scaled_sum(sum.rows[1], weight * wanted.y, stored);
            sum.rows[2] = scaled_sum(sum.rows[2], weight * wanted.z, stored);
        }
        fit.axes = orthogonalised(sum);
    }
    fit.error = pairs_error(pairs, zoom, &fit.axes);
    return fit;
}

static void try_zoom(const Pairs *pairs, float zoom, NormalFit *best) {
    NormalFit fit = pairs_fit_axes(pairs, zoom);
    *best = fit.error < best->error ? fit : *best;
}

NormalFit pairs_fit_camera(const Pairs *pairs) {
    enum { REFINEMENTS = 4 };
    NormalFit best = pairs_fit_axes(pairs, 1);
    for (int i = -ZOOMS_AN_OCTAVE * ZOOM_OCTAVES; i <= ZOOMS_AN_OCTAVE * ZOOM_OCTAVES; i++)
        try_zoom(pairs, exp2f((float)i / ZOOMS_AN_OCTAVE), &best);
    for (int i = 1; i <= REFINEMENTS; i++) {
        float middle = best.zoom, step = exp2f(1.0F / (float)(ZOOMS_AN_OCTAVE << i));
        try_zoom(pairs, middle * step, &best);
        try_zoom(pairs, middle / step, &best);
    }
    return best;
}

// In view space, with each axis running either way.
static float error_in_view(const Pairs *pairs, float zoom) {
    float least = INFINITY;
    for (int signs = 0; signs < 8; signs++) {
        Matrix axes = {
            {{signs & 1 ? -1 : 1, 0, 0}, {0, signs & 2 ? -1 : 1, 0}, {0, 0, signs & 4 ? -1 : 1}}};
        least = fminf(least, pairs_error(pairs, zoom, &axes));
    }
    return least;
}

// A scene of few directions may keep its angles under two readings, but not its place in view. So
// a little of the error in view space counts too.
ReadingFit fit_best_reading(const Facets *facets, const Plane *planes, int count, bool biased) {
    const float share_of_view = 0.05F, margin = 0.8F;
    ReadingFit best = {.error = INFINITY};
    float least = INFINITY, second = INFINITY;
    Pairs pairs;
    for (NormalEncoding encoding = count == 3 ? NORMALS_BIASED : NORMALS_OCTAHEDRAL;
         encoding < NORMALS_NONE; encoding++) {
        NormalReading reading = {encoding == NORMALS_BIASED && !biased ? NORMALS_SIGNED : encoding,
                                 .biased = biased};
        pairs_gather(facets, planes, encoding == NORMALS_BIASED ? 3 : 2, reading, &pairs);
        NormalFit fit = pairs_fit_camera(&pairs);
        float rank = fit.error + share_of_view * error_in_view(&pairs, fit.zoom);
        if (rank < least)
            best = (ReadingFit){reading, fit.error, pairs_variety(&pairs, fit.zoom),
                                .coherence = pairs.coherence};
        second = fminf(second, fmaxf(least, rank));
        least = fminf(least, rank);
    }
    best.is_clear = least < margin * second && best.error < 0.6F * best.variety;
    return best;
}
