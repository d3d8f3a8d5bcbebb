#include "capture/depth/evidence.h"

#include <float.h>
#include <stdint.h>
#include <string.h>

enum { SAMPLES_PER_SIDE = 96, RUN = 5, BINS = 100, STRETCH = 64 };

// Whether these values leave the census as it is, as most do. The loop is vectorised.
static bool is_unremarkable(const float *values, const DepthCensus *census) {
    const float least = census->least, most = census->below_most;
    int count = 0;
    for (int i = 0; i < STRETCH; i++)
        count += (values[i] >= least) & (values[i] <= most) & (values[i] != 1);
    return count == STRETCH;
}

DepthCensus depth_census(const Plane *stored, float far) {
    DepthCensus census = {.pixels = (size_t)stored->width * (size_t)stored->height,
                          .least = FLT_MAX};
    for (int y = 0; y < stored->height; y++) {
        const float *row = plane_row(stored, y);
        for (int x = 0; x < stored->width; x++) {
            if (x % STRETCH == 0 && x + STRETCH <= stored->width &&
                is_unremarkable(row + x, &census)) {
                x += STRETCH - 1;
                continue;
            }
            float size = fabsf(row[x]);
            if (!(size > 0 && size < far)) {
                census.nans += isnan(size) != 0;
                census.far_markers += size >= far;
                census.infinities += isinf(size) != 0;
                census.zeros += size == 0;
                continue;
            }
            census.ones += row[x] == 1;
            census.negatives += row[x] < 0;
            census.least = size < census.least ? size : census.least;
            if (size > census.most)
                census.below_most = census.most, census.most = size, census.at_most = 1;
            else if (size == census.most)
                census.at_most++;
            else if (size > census.below_most)
                census.below_most = size;
        }
    }
    census.ordinary = census.pixels - census.nans - census.far_markers - census.zeros;
    return census;
}

static float share_of(float value, const DepthReading *reading) {
    return reading->code_range > 0 ? (float)(value / reading->code_range) : value;
}

static bool is_between(float value) {
    return value > 0 && value < 1;
}

// On a plane, device depth is affine along a line of pixels and linear depth is not: its
// reciprocal is. A run votes where the two predictions differ by more than the rounding.
static void vote(const float *first, size_t spacing, const DepthReading *reading,
                 DepthShape *shape) {
    double values[RUN];
    for (size_t i = 0; i < RUN; i++) {
        values[i] = share_of(first[i * spacing], reading);
        if (!is_between((float)values[i]))
            return;
    }
    double a = values[0], b = values[RUN - 1], off_affine = 0, off_reciprocal = 0;
    double gap = (a + b) / 2 - 2 * a * b / (a + b);
    if (gap < 3 * (reading->relative_step * fmax(a, b) + reading->absolute_step))
        return;
    for (int i = 1; i < RUN - 1; i++) {
        double t = (double)i / (RUN - 1);
        off_affine = fmax(off_affine, fabs(values[i] - (a + t * (b - a))));
        off_reciprocal = fmax(off_reciprocal, fabs(values[i] - 1 / (1 / a + t * (1 / b - 1 / a))));
    }
    shape->affine_votes += off_affine < gap / 4;
    shape->reciprocal_votes += off_reciprocal < gap / 4;
}

static void sample_shape(const Plane *stored, int x, int y, const DepthReading *reading,
                         DepthShape *shape) {
    const float *at = plane_row(stored, y) + x;
    for (int spacing = 1; spacing <= 256; spacing *= 2) {
        if (x + (RUN - 1) * spacing < stored->width)
            vote(at, (size_t)spacing, reading, shape);
        if (y + (RUN - 1) * spacing < stored->height)
            vote(at, (size_t)spacing * (size_t)stored->stride, reading, shape);
    }
    float above = plane_row(stored, max_int(y - 2, 0))[x];
    if (is_between(above) && fabsf(above - *at) < 0.1F * *at) {
        shape->rising += above > *at;
        shape->falling += above < *at;
    }
}

DepthShape depth_shape(const Plane *stored, const DepthReading *reading) {
    DepthShape shape = {0};
    int histogram[BINS + 1] = {0}, count = 0, bin = 0;
    for (int y = 0; y < stored->height; y += divide_up(stored->height, SAMPLES_PER_SIDE))
        for (int x = 0; x < stored->width; x += divide_up(stored->width, SAMPLES_PER_SIDE)) {
            float value = share_of(plane_row(stored, y)[x], reading);
            if (!is_between(value))
                continue;
            histogram[(int)(value * BINS)]++;
            count++;
            sample_shape(stored, x, y, reading, &shape);
        }
    for (int below = histogram[0]; 2 * below < count; below += histogram[bin])
        bin++;
    shape.median = ((float)bin + 0.5F) / BINS;
    return shape;
}

SampleType depth_true_type(const Plane *stored, SampleType type) {
    enum { TELLING_VARIETY = 12 }; // fewer values may be round by design
    if (type != SAMPLE_FLOAT && type != SAMPLE_HALF)
        return type;
    float seen[TELLING_VARIETY];
    int variety = 0;
    bool bytes = true, halves = true, words = true;
    for (int y = 0; y < stored->height && (bytes || halves || words);
         y += divide_up(stored->height, SAMPLES_PER_SIDE))
        for (int x = 0; x < stored->width; x += divide_up(stored->width, SAMPLES_PER_SIDE)) {
            float value = fabsf(plane_row(stored, y)[x]);
            if (!(value > 0 && value < FAR_MARKER))
                continue;
            uint32_t bits = 0;
            memcpy(&bits, &value, sizeof bits);
            halves &= (bits & 0x1fff) == 0;
            bytes &= value <= 1 && fabsf(value * 255 - roundf(value * 255)) <
                                       (type == SAMPLE_HALF ? 0.07F : 1e-4F);
            words &= value <= 1 && fabsf(value * 65535 - roundf(value * 65535)) < 0.01F;
            int i = 0;
            while (i < variety && seen[i] != value)
                i++;
            if (i == variety && variety < TELLING_VARIETY)
                seen[variety++] = value;
        }
    if (variety < TELLING_VARIETY)
        return type;
    return bytes ? SAMPLE_UINT8 : halves ? SAMPLE_HALF : words ? SAMPLE_UINT16 : type;
}
