// The host's form of the FLIP kernels in kernels/scores, which say what each step is.
#include <stdlib.h>

#include "flip_constants.h"
#include "scores/simd/lanes.h"

enum { LINE = PIECE_COLUMNS + MOST_FLIP_TAPS + 8 };

typedef struct {
    Lanes x, y, z;
} Triple;

// One row of one image, filtered along its length.
typedef struct {
    float maps[FLIP_FILTERS][PIECE_COLUMNS];
} Filtered;

typedef struct {
    Triple lab;
    Lanes edge, point;
} Appearance;

LANEWISE Lanes weighted(Triple c, float x, float y, float z) {
    return x * c.x + y * c.y + z * c.z;
}

LANEWISE Triple to_xyz(Triple c) {
    return (Triple){weighted(c, X_OF_RGB), weighted(c, Y_OF_RGB), weighted(c, Z_OF_RGB)};
}

LANEWISE Triple to_clamped_rgb(Triple c) {
    return (Triple){saturated(weighted(c, R_OF_XYZ)), saturated(weighted(c, G_OF_XYZ)),
                    saturated(weighted(c, B_OF_XYZ))};
}

LANEWISE Lanes linear_of(Lanes value, float peak) {
    value = saturated(value / peak);
    return either(value <= SRGB_TOE, value * (1 / SRGB_TOE_SLOPE),
                  power((value + SRGB_OFFSET) * (1 / SRGB_GAIN), all(SRGB_POWER)));
}

// The luminance and the two opponent colours.
static void read_opponents(const FlipWork *job, const Plane *image, int left, int y,
                           float lines[3][LINE]) {
    int count = divide_up(PIECE_COLUMNS + 2 * job->reach, LANES) * LANES;
    for (int c = 0; c < job->channels; c++) {
        copy_clamped(lines[c], &image[c], left - job->reach, y, count);
        for (int x = 0; x < count; x += LANES)
            store(lines[c] + x, linear_of(load(lines[c] + x), job->peak));
    }
    for (int x = 0; job->channels > 1 && x < count; x += LANES) {
        Triple xyz = to_xyz((Triple){load(lines[0] + x), load(lines[1] + x),
                                     job->channels > 2 ? load(lines[2] + x) : all(0)});
        store(lines[0] + x, xyz.y);
        store(lines[1] + x, xyz.x - xyz.y);
        store(lines[2] + x, xyz.y - xyz.z);
    }
}

// From the middle outwards. The slope's filter is odd, and the others even.
static const float *taps_at(const FlipWork *job, int distance) {
    return job->taps + (ptrdiff_t)(job->reach + distance) * FLIP_FILTERS;
}

static void filter_row(const FlipWork *job, float lines[3][LINE], Filtered *out) {
    for (int x = 0; x < PIECE_COLUMNS; x += LANES) {
        const float *y = lines[0] + x + job->reach, *taps = taps_at(job, 0);
        Lanes luminance = taps[FLIP_LUMINANCE] * load(y), smooth = taps[FLIP_SMOOTH] * load(y);
        Lanes slope = all(0), curve = taps[FLIP_CURVE] * load(y);
        for (int d = 1; d <= job->reach; d++) {
            Lanes sum = load(y + d) + load(y - d);
            taps += FLIP_FILTERS;
            luminance += taps[FLIP_LUMINANCE] * sum;
            smooth += taps[FLIP_SMOOTH] * sum;
            slope += taps[FLIP_SLOPE] * (load(y + d) - load(y - d));
            curve += taps[FLIP_CURVE] * sum;
        }
        store(out->maps[FLIP_LUMINANCE] + x, luminance);
        store(out->maps[FLIP_SMOOTH] + x, smooth);
        store(out->maps[FLIP_SLOPE] + x, slope);
        store(out->maps[FLIP_CURVE] + x, curve);
        for (int filter = FLIP_RED_GREEN; job->channels > 1 && filter <= FLIP_BLUE_NARROW;
             filter++) {
            const float *colour = lines[filter == FLIP_RED_GREEN ? 1 : 2] + x + job->reach;
            Lanes sum = taps_at(job, 0)[filter] * load(colour);
            for (int d = 1; d <= job->reach; d++)
                sum += taps_at(job, d)[filter] * (load(colour + d) + load(colour - d));
            store(out->maps[filter] + x, sum);
        }
    }
}

LANEWISE Lanes lab_curve(Lanes value) {
    const float delta = LAB_DELTA;
    return either(value > delta * delta * delta, power(value, all(1.0F / 3)),
                  value * (1 / (3 * delta * delta)) + LAB_TOE_OFFSET);
}

static Triple lab_of(Triple xyz) {
    Lanes y = lab_curve(xyz.y), lightness = LAB_L_GAIN * y - LAB_L_OFFSET;
    return (Triple){lightness, lightness * (LAB_A_GAIN * (lab_curve(xyz.x) - y)),
                    lightness * (LAB_B_GAIN * (y - lab_curve(xyz.z)))};
}

LANEWISE Lanes length_of(Lanes x, Lanes y) {
    return square_root(x * x + y * y);
}

LANEWISE Lanes colour_distance(Triple a, Triple b) {
    return power(magnitude(a.x - b.x) + length_of(a.y - b.y, a.z - b.z), all(FLIP_COLOUR_POWER));
}

// `rows` points at the middle one.
LANEWISE Lanes filter_down(const FlipWork *job, const Filtered *const *rows, int map, int filter,
                           int x) {
    Lanes sum = taps_at(job, 0)[filter] * load(rows[0]->maps[map] + x);
    for (int d = 1; d <= job->reach; d++) {
        Lanes below = load(rows[d]->maps[map] + x), above = load(rows[-d]->maps[map] + x);
        sum += taps_at(job, d)[filter] * (filter == FLIP_SLOPE ? below - above : below + above);
    }
    return sum;
}

static Appearance appearance_at(const FlipWork *job, const Filtered *const *rows, int x) {
    Lanes y = filter_down(job, rows, FLIP_LUMINANCE, FLIP_LUMINANCE, x);
    Appearance seen = {.edge = length_of(filter_down(job, rows, FLIP_SLOPE, FLIP_SMOOTH, x),
                                         filter_down(job, rows, FLIP_SMOOTH, FLIP_SLOPE, x)),
                       .point = length_of(filter_down(job, rows, FLIP_CURVE, FLIP_SMOOTH, x),
                                          filter_down(job, rows, FLIP_SMOOTH, FLIP_CURVE, x))};
    if (job->channels == 1) {
        seen.lab.x = LAB_L_GAIN * lab_curve(saturated(y)) - LAB_L_OFFSET;
        return seen;
    }
    Lanes red = filter_down(job, rows, FLIP_RED_GREEN, FLIP_RED_GREEN, x);
    Lanes yellow = filter_down(job, rows, FLIP_BLUE_WIDE, FLIP_BLUE_WIDE, x) +
                   filter_down(job, rows, FLIP_BLUE_NARROW, FLIP_BLUE_NARROW, x);
    seen.lab = lab_of(to_xyz(to_clamped_rgb((Triple){y + red, y, y - yellow})));
    return seen;
}

LANEWISE Lanes error_between(Appearance a, Appearance b, Lanes farthest) {
    const float knee = FLIP_KNEE, error_at_knee = FLIP_ERROR_AT_KNEE;
    Lanes apart = colour_distance(a.lab, b.lab) / farthest;
    Lanes colour = either(apart < knee, apart * (error_at_knee / knee),
                          error_at_knee + (apart - knee) * ((1 - error_at_knee) / (1 - knee)));
    Lanes gap = greater(magnitude(a.edge - b.edge), magnitude(a.point - b.point));
    return power(colour, 1 - square_root(gap * FLIP_FEATURE_SCALE));
}

// `ring` holds each image's last rows, interleaved.
static void score_row(const FlipWork *job, const Filtered *ring, int y,
                      float errors[PIECE_COLUMNS]) {
    const Filtered *rows[2][MOST_FLIP_TAPS];
    int taps = 2 * job->reach + 1;
    Lanes farthest = colour_distance(lab_of(to_xyz((Triple){.y = all(1)})),
                                     lab_of(to_xyz((Triple){.z = all(1)})));
    for (int image = 0; image < 2; image++)
        for (int i = 0; i < taps; i++)
            rows[image][i] = &ring[2 * ((y + i) % taps) + image];
    for (int x = 0; x < PIECE_COLUMNS; x += LANES)
        store(errors + x, error_between(appearance_at(job, rows[0] + job->reach, x),
                                        appearance_at(job, rows[1] + job->reach, x), farthest));
}

void ROUTINE(sum_flip)(void *work, int index) {
    FlipWork *job = work;
    Piece piece = piece_at(job->images[0], index);
    int taps = 2 * job->reach + 1,
        count = min_int(job->images[0]->width - piece.left, PIECE_COLUMNS);
    Filtered *ring = aligned_alloc(sizeof(Lanes), 2 * (size_t)taps * sizeof *ring);
    float lines[3][LINE], errors[PIECE_COLUMNS];
    double sums[PIECE_COLUMNS] = {0};
    if (!ring) {
        job->out_of_memory = true;
        return;
    }
    for (int last = piece.top; last < piece.bottom + taps - 1; last++) {
        for (int image = 0; image < 2; image++) {
            read_opponents(job, job->images[image], piece.left, last - job->reach, lines);
            filter_row(job, lines, &ring[2 * (last % taps) + image]);
        }
        int y = last - (taps - 1);
        if (y < piece.top)
            continue;
        score_row(job, ring, y, errors);
        for (int x = 0; x < count; x++)
            sums[x] += errors[x];
        if (job->map)
            memcpy(plane_row(job->map, y) + piece.left, errors, sizeof *errors * (size_t)count);
    }
    for (int x = 0; x < count; x++)
        plane_row(job->sums, piece.top / PIECE_ROWS)[piece.left + x] = (float)sums[x];
    free(ring);
}
