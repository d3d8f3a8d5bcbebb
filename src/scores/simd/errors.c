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

LANEWISE void prefetch_row(const Sweep *sweep, int y) {
    const ErrorWork *work = sweep->work;
    const float *a = plane_row(work->reference, y), *b = plane_row(work->test, y);
    int end = min_int(sweep->left + LINE, work->reference->width);
    for (int x = sweep->left; x < end; x += FLOATS_PER_CACHE_LINE) {
        __builtin_prefetch(a + x);
        __builtin_prefetch(b + x);
    }
    for (int x = 0; work->regions && x < PIECE_COLUMNS; x += CACHE_LINE)
        __builtin_prefetch((const uint8_t *)plane_row(work->regions, y) + sweep->left + x);
}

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
    prefetch_row(sweep, min_int(y + 2, reference->height - 1));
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

typedef struct {
    Lanes squares, edge_squares, geometry_squares, worst;
    Bits edge_pixels, geometry_pixels, worst_row;
} ColumnSums;

// From `left` on. `is_whole` says that all the lanes are within the image.
LANEWISE ColumnSums sum_columns(const ErrorWork *work, int left, int top, int bottom,
                                bool is_whole) {
    ColumnSums sums = {0};
    for (int y = top; y < bottom; y++) {
        float ends[2][LANES];
        const float *a = plane_row(work->reference, y) + left, *b = plane_row(work->test, y) + left;
        if (!is_whole) {
            copy_clamped(ends[0], work->reference, left, y, LANES);
            copy_clamped(ends[1], work->test, left, y, LANES);
            a = ends[0], b = ends[1];
        }
        Bits marks =
            marks_at(work->regions ? (const uint8_t *)plane_row(work->regions, y) : NULL, left);
        Bits edge = (marks & MARK_EDGE) > 0, geometry = (marks & MARK_GEOMETRY) > 0;
        Lanes error = magnitude(load(a) - load(b)), square = error * error;
        Bits worse = error > sums.worst;
        sums.squares += square;
        sums.edge_squares += where(edge, square);
        sums.geometry_squares += where(geometry, square);
        sums.edge_pixels -= edge;
        sums.geometry_pixels -= geometry;
        sums.worst = either(worse, error, sums.worst);
        sums.worst_row = (worse & (y - top)) | (~worse & sums.worst_row);
    }
    return sums;
}

static void sum_strip(Sweep *sweep, int top, int bottom) {
    const ErrorWork work = *sweep->work;
    for (int x = 0; x < PIECE_COLUMNS; x += LANES) {
        int left = sweep->left + x, width = work.reference->width;
        ColumnSums sums = left + LANES <= width ? sum_columns(&work, left, top, bottom, true)
                          : left < width        ? sum_columns(&work, left, top, bottom, false)
                                                : (ColumnSums){0};
        Bits column = lane_numbers() + left;
        Bits place = (column & (GROUP_WIDTH - 1)) + sums.worst_row * GROUP_WIDTH;
        const Lanes values[STRIP_VALUES] = {
            [STRIP_SQUARES] = sums.squares,
            [STRIP_EDGE_SQUARES] = sums.edge_squares,
            [STRIP_GEOMETRY_SQUARES] = sums.geometry_squares,
            [STRIP_WORST] = sums.worst,
            [STRIP_WORST_AT] = where(sums.worst > 0, __builtin_convertvector(place, Lanes)),
            [STRIP_EDGE_PIXELS] = __builtin_convertvector(sums.edge_pixels, Lanes),
            [STRIP_GEOMETRY_PIXELS] = __builtin_convertvector(sums.geometry_pixels, Lanes)};
        for (int value = STRIP_SQUARES; value < STRIP_VALUES; value++)
            store(sweep->columns[value] + x, where(column < width, values[value]));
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
    float most = worst[0], first = at[0];
    for (int i = 1; i < GROUP_WIDTH; i++)
        if (worst[i] >= most && (worst[i] > most || at[i] < first))
            most = worst[i], first = at[i];
    *worst = most, *at = first;
}

// As a workgroup adds up its columns.
LANEWISE float sum_in_halves(float *columns) {
#pragma GCC unroll 6
    for (int apart = GROUP_WIDTH / 2; apart; apart /= 2)
        for (int i = 0; i < apart; i++)
            columns[i] += columns[i + apart];
    return *columns;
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
            out[value] = summed ? sum_in_halves(columns) : *columns;
            memset(columns, 0, GROUP_WIDTH * sizeof *columns);
        }
    }
}

// Moves the windows down to row `y`, their last.
static void add_row(Sweep *sweep, Piece piece, int y, int end) {
    int top = y - LAST;
    read_row(sweep, y);
    windows_blur_row(&sweep->windows, y);
    if (!sweep->work->has_moments)
        windows_measure_reference_row(&sweep->windows, y);
    if (top < piece.top)
        return;
    add_windows(sweep, top);
    if ((top + 1) % STRIP_ROWS == 0 || y + 1 == end)
        finish_strip(sweep, top / STRIP_ROWS, STRIP_SSIM_LOSS, STRIP_SSIM_LOSS);
}

void ROUTINE(sum_errors)(void *argument, int index) {
    const ErrorWork *work = argument;
    Piece piece = piece_at(work->reference, index);
    int end = min_int(piece.bottom + LAST, work->reference->height);
    Sweep sweep = {.work = work, .left = piece.left};
    for (int top = piece.top; top < piece.bottom; top += STRIP_ROWS) {
        int bottom = min_int(top + STRIP_ROWS, piece.bottom);
        int last_read = bottom < piece.bottom || !work->with_ssim ? bottom : end;
        for (int y = top; y < last_read; y++)
            if (work->with_ssim)
                add_row(&sweep, piece, y, end);
            else
                prefetch_row(&sweep, y);
        sum_strip(&sweep, top, bottom);
        finish_strip(&sweep, top / STRIP_ROWS, STRIP_SQUARES, STRIP_VALUES - 1);
    }
}
