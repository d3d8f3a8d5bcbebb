// The host's form of kernels/scores/score.comp, which adds in the same order.
#include "scores/simd/windows.h"

typedef uint8_t Marks __attribute__((vector_size(LANES)));

typedef struct {
    Windows windows;
    float columns[STRIP_VALUES][PIECE_COLUMNS]; // the strip's sums so far
    float clamped[SSIM_WINDOW][2][LINE];        // copies of the rows, at the right edge
    const ErrorWork *work;
    int left;
} Sweep;

static void read_row(Sweep *sweep, int y) {
    const Plane *reference = sweep->work->reference, *test = sweep->work->test;
    const float *a = plane_row(reference, y) + sweep->left, *b = plane_row(test, y) + sweep->left;
    float(*clamped)[LINE] = sweep->clamped[y % SSIM_WINDOW];

    if (sweep->left + LINE > reference->width) {
        copy_clamped(clamped[0], reference, sweep->left, y, LINE);
        copy_clamped(clamped[1], test, sweep->left, y, LINE);
        a = clamped[0];
        b = clamped[1];
    }
    for (int x = 0; y + 2 < reference->height && x < LINE; x += FLOATS_A_CACHE_LINE) {
        int ahead = min_int(sweep->left + x, reference->width - 1);
        __builtin_prefetch(plane_row(reference, y + 2) + ahead);
        __builtin_prefetch(plane_row(test, y + 2) + ahead);
    }
    windows_add_row(&sweep->windows, y, a, b);
}

LANEWISE void add_to(float *sums, Lanes values) {
    store(sums, load(sums) + values);
}

LANEWISE Bits marks_at(const uint8_t *row, int x) {
    Marks marks = {0};
    if (row)
        memcpy(&marks, row + x, sizeof marks);
#ifdef BUILT_FOR_AVX512
    return (Bits)_mm512_cvtepu8_epi32((__m128i)marks);
#elif defined(BUILT_FOR_AVX2)
    return (Bits)_mm256_cvtepu8_epi32(_mm_cvtsi64_si128((long long)marks));
#else
    return __builtin_convertvector(marks, Bits);
#endif
}

static void add_errors(Sweep *sweep, int y) {
    float(*sums)[PIECE_COLUMNS] = sweep->columns;
    const Plane *regions = sweep->work->regions;
    const uint8_t *row = regions ? (const uint8_t *)plane_row(regions, y) + sweep->left : NULL;
    const float *d = sweep->windows.products[BLUR_D];
    int width = sweep->work->reference->width - sweep->left;
    for (int x = 0; row && y + 2 < regions->height && x < PIECE_COLUMNS; x += CACHE_LINE)
        __builtin_prefetch((const uint8_t *)plane_row(regions, y + 2) + sweep->left + x);
    for (int x = 0; x < PIECE_COLUMNS; x += LANES) {
        Bits column = lane_numbers() + x, inside = column < width;
        Bits marks = marks_at(row, x) & inside;
        Bits edge = (marks & MARK_EDGE) > 0, geometry = (marks & MARK_GEOMETRY) > 0;
        Lanes error = where(inside, magnitude(load(d + x))), square = error * error;
        add_to(sums[STRIP_SQUARES] + x, square);
        add_to(sums[STRIP_EDGE_SQUARES] + x, where(edge, square));
        add_to(sums[STRIP_GEOMETRY_SQUARES] + x, where(geometry, square));
        add_to(sums[STRIP_EDGE_PIXELS] + x, where(edge, all(1)));
        add_to(sums[STRIP_GEOMETRY_PIXELS] + x, where(geometry, all(1)));
        float *worst = sums[STRIP_WORST] + x, *at = sums[STRIP_WORST_AT] + x;
        Bits worse = error > load(worst),
             place = (column & (GROUP_WIDTH - 1)) + y % STRIP_ROWS * GROUP_WIDTH;
        store(at, either(worse, __builtin_convertvector(place, Lanes), load(at)));
        store(worst, either(worse, error, load(worst)));
    }
}

// Null if they are not kept. Each column of pieces has its rows together, as a sweep reads them.
static Moments *kept_moments(const Sweep *sweep, int top) {
    const Plane *kept = sweep->work->moments;
    int row = sweep->left / PIECE_COLUMNS * sweep->work->reference->height + top;
    return kept ? (void *)plane_row(kept, row) : NULL;
}

static void add_windows(Sweep *sweep, int top) {
    Moments fresh[VECTORS], *kept = kept_moments(sweep, top), *reference = kept ? kept : fresh;
    Lanes losses[VECTORS];
    int whole = sweep->work->reference->width - LAST - sweep->left;
    if (!sweep->work->has_moments)
        windows_of_reference(&sweep->windows, top, reference);
    if (sweep->windows.equal_rows >= SSIM_WINDOW)
        return;
    for (size_t at = 0; kept && at < sizeof fresh; at += CACHE_LINE)
        __builtin_prefetch((const char *)kept_moments(sweep, top + 1) + at);
    windows_losses(&sweep->windows, top, reference, sweep->work->peak, losses);
    for (int i = 0, x = 0; i < VECTORS; i++, x += LANES)
        add_to(sweep->columns[STRIP_SSIM_LOSS] + x, where(lane_numbers() + x < whole, losses[i]));
}

static void keep_worst(float *worst, float *at) {
    for (int i = 1; i < GROUP_WIDTH; i++)
        if (worst[i] > *worst || (worst[i] == *worst && at[i] < *at)) {
            *worst = worst[i];
            *at = at[i];
        }
}

// Moves the values from `first` to `last` out of the columns, as each group's sums for a strip.
static void finish_strip(Sweep *sweep, int strip, int first, int last) {
    int width = min_int(sweep->work->reference->width - sweep->left, PIECE_COLUMNS);
    for (int x = 0; x < width; x += GROUP_WIDTH) {
        float *out = plane_row(sweep->work->sums, strip) +
                     (ptrdiff_t)((sweep->left + x) / GROUP_WIDTH) * STRIP_VALUES;
        if (last >= STRIP_WORST)
            keep_worst(sweep->columns[STRIP_WORST] + x, sweep->columns[STRIP_WORST_AT] + x);
        for (int value = first; value <= last; value++) {
            float *columns = sweep->columns[value] + x;
            bool summed = value != STRIP_WORST && value != STRIP_WORST_AT;
            for (int apart = GROUP_WIDTH / 2; summed && apart; apart /= 2)
                for (int i = 0; i < apart; i++)
                    columns[i] += columns[i + apart];
            out[value] = *columns;
            memset(columns, 0, GROUP_WIDTH * sizeof *columns);
        }
    }
}

void ROUTINE(sum_errors)(void *work, int index) {
    Sweep sweep = {.work = work};
    Piece piece = piece_at(sweep.work->reference, index);
    bool with_ssim = sweep.work->with_ssim;
    int end = min_int(piece.bottom + (with_ssim ? LAST : 0), sweep.work->reference->height);
    sweep.left = piece.left;
    for (int y = piece.top; y < end; y++) {
        read_row(&sweep, y);
        if (with_ssim)
            windows_blur_row(&sweep.windows, y);
        if (with_ssim && !sweep.work->has_moments)
            windows_measure_reference_row(&sweep.windows, y);
        if (y < piece.bottom)
            add_errors(&sweep, y);
        if (y < piece.bottom && ((y + 1) % STRIP_ROWS == 0 || y + 1 == piece.bottom))
            finish_strip(&sweep, y / STRIP_ROWS, STRIP_SQUARES, STRIP_VALUES - 1);
        int top = y - LAST;
        if (!with_ssim || top < piece.top)
            continue;
        add_windows(&sweep, top);
        if ((top + 1) % STRIP_ROWS == 0 || y + 1 == end)
            finish_strip(&sweep, top / STRIP_ROWS, STRIP_SSIM_LOSS, STRIP_SSIM_LOSS);
    }
}
