#include "capture/normals/normals.h"

#include <float.h>
#include <stdlib.h>

#include "capture/normals/fit.h"

const char *const normal_encoding_names[] = {
    "auto", "signed", "biased", "octahedral", "xy", "stereographic", "spheremap", "none", NULL};

enum { SAMPLES_PER_SIDE = 64, MAX_SAMPLES = SAMPLES_PER_SIDE * SAMPLES_PER_SIDE };

typedef struct {
    int count;
    Vector items[MAX_SAMPLES];
    Vector least, most;
    Facets facets; // only once they are needed
} Samples;

static void consider(const StoredNormals *stored, int x, int y, Samples *samples) {
    Vector v = vector_at(stored->planes, stored->count, x, y);
    float length = length_of(v);
    if (!(length > 0 && length < FLT_MAX) ||
        (stored->keys && key_is_sky(plane_row(stored->keys, y)[x])))
        return;
    Vector least = samples->count ? samples->least : v, most = samples->count ? samples->most : v;
    samples->least = (Vector){fminf(least.x, v.x), fminf(least.y, v.y), fminf(least.z, v.z)};
    samples->most = (Vector){fmaxf(most.x, v.x), fmaxf(most.y, v.y), fmaxf(most.z, v.z)};
    samples->items[samples->count++] = v;
}

// From geometry, without cleared pixels. A small object in a wide sky takes a closer look.
static void take_samples(const StoredNormals *stored, Samples *samples) {
    int width = stored->planes[0].width, height = stored->planes[0].height;
    int step_x = divide_up(width, SAMPLES_PER_SIDE), step_y = divide_up(height, SAMPLES_PER_SIDE);
    for (;; step_x = divide_up(step_x, 4), step_y = divide_up(step_y, 4)) {
        samples->count = 0;
        for (int y = 0; y < height; y += step_y)
            for (int x = 0; x < width && samples->count < MAX_SAMPLES; x += step_x)
                consider(stored, x, y, samples);
        if (samples->count >= MAX_SAMPLES / 32 || (step_x == 1 && step_y == 1))
            return;
    }
}

static float share_of_unit_length(const Samples *samples, bool biased, NormalCurve curve,
                                  float tolerance) {
    NormalReading reading = {NORMALS_SIGNED, biased, curve};
    int count = 0;
    for (int i = 0; i < samples->count; i++)
        count += fabsf(length_of(unpack(samples->items[i], reading)) - 1) < tolerance;
    return (float)count / (float)samples->count;
}

// Sets the encoding that the depth's slopes bear out, if one clearly is.
static bool choose_by_slopes(const StoredNormals *stored, Samples *samples, int count,
                             NormalReading *reading) {
    if (!stored->keys)
        return false;
    DepthView view = depth_view_guessed(stored->keys, stored->rounding);
    facets_sample(&view, (Window){0, 0, stored->keys->width, stored->keys->height},
                  &samples->facets);
    ReadingFit fit = fit_best_reading(&samples->facets, stored->planes, count, reading->biased);
    *reading = fit.is_clear ? fit.reading : *reading;
    return fit.is_clear;
}

// Returns whether the evidence is conclusive.
static bool choose_two_channel(const StoredNormals *stored, Samples *samples,
                               NormalReading *reading) {
    int off_disc = 0, off_diamond = 0;
    for (int i = 0; i < samples->count; i++) {
        Vector v =
            unpack(samples->items[i], (NormalReading){NORMALS_XY, .biased = reading->biased});
        off_disc += v.x * v.x + v.y * v.y > 1.05F;
        off_diamond += fabsf(v.x) + fabsf(v.y) > 1.02F;
    }
    if (choose_by_slopes(stored, samples, 2, reading))
        return true;
    // Off the diamond, an octahedral normal would face away from the camera.
    bool cannot_be_xy = off_disc > samples->count / 200;
    reading->encoding =
        !cannot_be_xy && off_diamond > samples->count / 4 ? NORMALS_XY : NORMALS_OCTAHEDRAL;
    return cannot_be_xy;
}

// Signed normals in an unsigned format: every negative part has become 0.
static bool is_clipped(const Samples *samples) {
    int count = 0;
    for (int i = 0; i < samples->count; i++) {
        Vector v = samples->items[i];
        count += (v.x == 0 || v.y == 0 || v.z == 0) && length_of(v) < 0.95F;
    }
    return fminf(fminf(samples->least.x, samples->least.y), samples->least.z) == 0 &&
           count > samples->count / 20 &&
           share_of_unit_length(samples, true, CURVE_NONE, 0.05F) < 0.5F;
}

// A target or a tool has treated them as colours, if undoing that gives them their length back.
static NormalCurve find_curve(const Samples *samples) {
    const float tolerance = 0.03F, most = 0.8F;
    float as_they_are = fmaxf(share_of_unit_length(samples, false, CURVE_NONE, tolerance),
                              share_of_unit_length(samples, true, CURVE_NONE, tolerance));
    for (NormalCurve curve = CURVE_ADDED; as_they_are < most && curve <= CURVE_REMOVED; curve++)
        if (samples->least.z < samples->most.z &&
            share_of_unit_length(samples, true, curve, tolerance) > fmaxf(most, as_they_are + 0.3F))
            return curve;
    return CURVE_NONE;
}

static bool choose_encoding(const StoredNormals *stored, Samples *samples, NormalReading *reading) {
    // A constant third channel may be padding, and then only a close fit tells otherwise.
    bool padded = stored->count == 2 || samples->least.z == samples->most.z;
    float tolerance = padded ? 0.012F : 0.05F;
    float as_signed = share_of_unit_length(samples, false, CURVE_NONE, tolerance);
    float as_biased = share_of_unit_length(samples, true, CURVE_NONE, tolerance);
    float fit = fmaxf(as_signed, as_biased);
    bool blank_third = samples->most.z == 0 || samples->most.z == 1;
    if (stored->count == 2 || (padded && blank_third && fit < 0.98F))
        return choose_two_channel(stored, samples, reading);
    // The third channel may hold something else, as Unity's holds depth.
    if (fit < 0.9F && choose_by_slopes(stored, samples, 3, reading))
        return true;
    bool has_negatives = !reading->biased || samples->least.z < -0.1F;
    bool biased = fit > 0.5F ? as_biased > as_signed : !has_negatives;
    reading->encoding = biased ? NORMALS_BIASED : NORMALS_SIGNED;
    return fit > 0.5F || has_negatives;
}

// A few stereographic values, of normals that face away, lie far outside their range.
static bool is_biased(const Samples *samples) {
    int negatives = 0;
    for (int i = 0; i < samples->count; i++)
        negatives += fminf(samples->items[i].x, samples->items[i].y) <= -0.1F;
    return negatives <= samples->count / 400;
}

static void interpret(const StoredNormals *stored, Samples *samples, NormalReading *reading,
                      Warnings *warnings) {
    bool chosen = reading->encoding != NORMALS_AUTO;
    bool clipped = stored->count == 3 && samples->least.z < samples->most.z &&
                   reading->encoding <= NORMALS_BIASED && is_clipped(samples);
    reading->biased = is_biased(samples);
    if (stored->count == 3 && (!chosen || reading->encoding == NORMALS_BIASED) &&
        (reading->curve = find_curve(samples))) {
        reading->encoding = NORMALS_BIASED;
        return;
    }
    if (!chosen && stored->likely > NORMALS_BIASED &&
        (stored->count == 2 ||
         share_of_unit_length(samples, reading->biased, CURVE_NONE, 0.05F) < 0.9F)) {
        reading->encoding = stored->likely;
        return;
    }
    // Two channels beside a gloss that is often 0 look clipped too.
    NormalReading by_slopes = *reading;
    if (clipped && !chosen && choose_by_slopes(stored, samples, 3, &by_slopes) &&
        by_slopes.encoding > NORMALS_BIASED) {
        *reading = by_slopes;
        return;
    }
    if (clipped) {
        reading->encoding = chosen ? reading->encoding : NORMALS_SIGNED;
        warnings_add(
            warnings,
            "%s: the normals were clipped by their format, which holds no negative values; save "
            "them as floats, or as n * 0.5 + 0.5 for --normal-encoding biased",
            stored->path);
    } else if (!chosen && !samples->count)
        reading->encoding = stored->count == 3 ? NORMALS_SIGNED : NORMALS_OCTAHEDRAL;
    else if (!chosen && !choose_encoding(stored, samples, reading))
        warnings_add(warnings,
                     "%s: the pixels do not show the normals' encoding; guessing %s; set "
                     "--normal-encoding signed, biased, octahedral, xy, stereographic or spheremap",
                     stored->path, normal_encoding_names[reading->encoding]);
    bool three_channel = reading->encoding == NORMALS_SIGNED || reading->encoding == NORMALS_BIASED;
    if (three_channel)
        reading->biased = reading->encoding == NORMALS_BIASED;
    if (samples->least.x == samples->most.x && samples->least.y == samples->most.y &&
        samples->least.z == samples->most.z)
        warnings_add(warnings, "%s: the normals are constant; check the file and --normal-channels",
                     stored->path);
    else if (!clipped && three_channel &&
             share_of_unit_length(samples, reading->biased, CURVE_NONE, 0.05F) < 0.5F)
        warnings_add(warnings,
                     "%s: read as %s, most normals are not of unit length; check --normal-encoding",
                     stored->path, normal_encoding_names[reading->encoding]);
}

bool normals_interpret(const StoredNormals *stored, NormalReading *reading, Warnings *warnings,
                       Error *error) {
    if (stored->count == 2 &&
        (reading->encoding == NORMALS_SIGNED || reading->encoding == NORMALS_BIASED))
        return FAIL(error, STATUS_FILE,
                    "%s: %s normals need three channels, not two; set --normal-encoding "
                    "octahedral or xy",
                    stored->path, normal_encoding_names[reading->encoding]);
    Samples *samples = calloc(1, sizeof *samples);
    if (!samples)
        return FAIL_MEMORY(error);
    take_samples(stored, samples);
    interpret(stored, samples, reading, warnings);
    free(samples);
    return true;
}

static void normalise(float *restrict xs, float *restrict ys, float *restrict zs,
                      const float *restrict keys, size_t count) {
    for (size_t i = 0; i < count; i++) {
        Vector v = {xs[i], ys[i], zs[i]};
        float length = length_of(v);
        // Without short circuits, so that the loop is vectorised.
        bool usable =
            (length > 1e-3F) & (length < FLT_MAX) & (keys[i] != 0) & (keys[i] < LINEAR_SKY_KEY);
        v = (Vector){v.x / length, v.y / length, v.z / length};
        xs[i] = usable ? v.x : 0;
        ys[i] = usable ? v.y : 0;
        zs[i] = usable ? v.z : 0;
    }
}

void normals_decode(Plane planes[3], const Plane *keys, NormalReading reading) {
    float *xs = planes[0].pixels, *ys = planes[1].pixels, *zs = planes[2].pixels;
    size_t count = plane_length(keys);
    for (size_t i = 0; reading.encoding != NORMALS_SIGNED && i < count; i++) {
        Vector v = {xs[i], ys[i], zs[i]};
        bool cleared = reading.encoding == NORMALS_BIASED && v.x == 0 && v.y == 0 && v.z == 0;
        v = cleared ? v : unpack(v, reading);
        xs[i] = v.x, ys[i] = v.y, zs[i] = v.z;
    }
    normalise(xs, ys, zs, keys->pixels, count);
}

bool normals_are_decoded(const Plane planes[3], const Plane *keys) {
    size_t count = plane_length(keys);
    for (size_t i = 0; i < count; i++) {
        float length =
            length_of((Vector){planes[0].pixels[i], planes[1].pixels[i], planes[2].pixels[i]});
        if (length != 0 && (key_is_sky(keys->pixels[i]) || !(fabsf(length - 1) < 4 * FLT_EPSILON)))
            return false;
    }
    return true;
}
