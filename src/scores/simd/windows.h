// SSIM's windows, as they move down one piece of an image. Part of errors.c.
#pragma once

#include "scores/simd/lanes.h"

#include "ssim.h"

enum { LAST = SSIM_WINDOW - 1, VECTORS = PIECE_COLUMNS / LANES };
enum { CACHE_LINE = 64, FLOATS_PER_CACHE_LINE = CACHE_LINE / sizeof(float) };
enum { LINE = PIECE_COLUMNS + FLOATS_PER_CACHE_LINE }; // with room for the last column's window
enum { BLUR_D, BLUR_DD, BLUR_XD, BLURS };

// The rows that the windows cover, with the reference x and d = x - y. Row n is at n % SSIM_WINDOW.
typedef struct {
    Lanes blurs[SSIM_WINDOW][VECTORS][BLURS];         // along each row
    _Alignas(CACHE_LINE) float products[BLURS][LINE]; // of the last row
    const float *x[SSIM_WINDOW], *y[SSIM_WINDOW];     // LINE values each
    int equal_rows;                                   // how many of the last have no error
    Moments of_reference[SSIM_WINDOW][VECTORS];
} Windows;

LANEWISE void load_along(Lanes values[SSIM_WINDOW], const float *line) {
#pragma GCC unroll 11
    for (int i = 0; i <= LAST; i++)
        values[i] = load(line + i);
}

// `x` and `y` must stay as they are while a window covers the row.
static inline void windows_add_row(Windows *windows, int row, const float *x, const float *y) {
    Bits differs = {0};
    windows->x[row % SSIM_WINDOW] = x;
    windows->y[row % SSIM_WINDOW] = y;
    for (int at = 0; at < LINE; at += LANES) {
        Lanes reference = load(x + at), d = reference - load(y + at);
        store(windows->products[BLUR_D] + at, d);
        store(windows->products[BLUR_DD] + at, d * d);
        store(windows->products[BLUR_XD] + at, reference * d);
        differs |= (Bits)d;
    }
    windows->equal_rows = any(differs != 0) ? 0 : windows->equal_rows + 1;
}

static inline void windows_blur_row(Windows *windows, int row) {
    Lanes(*blurs)[BLURS] = windows->blurs[row % SSIM_WINDOW], values[SSIM_WINDOW];
    if (windows->equal_rows) {
        memset(blurs, 0, sizeof windows->blurs[0]);
        return;
    }
    for (int i = 0, at = 0; i < VECTORS; i++, at += LANES)
#pragma GCC unroll 3
        for (int blur = 0; blur < BLURS; blur++) {
            load_along(values, windows->products[blur] + at);
            blurs[i][blur] = blurOf(values);
        }
}

static inline void windows_measure_reference_row(Windows *windows, int row) {
    Lanes values[SSIM_WINDOW];
    for (int i = 0, at = 0; i < VECTORS; i++, at += LANES) {
        load_along(values, windows->x[row % SSIM_WINDOW] + at);
        windows->of_reference[row % SSIM_WINDOW][i] = momentsOf(values, values, false);
    }
}

// Of the windows whose first row is `top`.
static inline void windows_of_reference(const Windows *windows, int top, Moments *moments) {
    const Moments *rows[SSIM_WINDOW];
    Lanes means[SSIM_WINDOW], variances[SSIM_WINDOW];
    for (int row = 0; row <= LAST; row++)
        rows[row] = windows->of_reference[(top + row) % SSIM_WINDOW];
    for (int i = 0; i < VECTORS; i++) {
#pragma GCC unroll 11
        for (int row = 0; row <= LAST; row++) {
            means[row] = rows[row][i].mean;
            variances[row] = rows[row][i].variance;
        }
        moments[i] = momentsOf(means, variances, true);
    }
}

// Of x + sign y.
static Moments careful_moments(const Windows *windows, int top, int at, float sign) {
    Lanes values[SSIM_WINDOW], means[SSIM_WINDOW], variances[SSIM_WINDOW];
    for (int row = 0; row <= LAST; row++) {
        const float *x = windows->x[(top + row) % SSIM_WINDOW],
                    *y = windows->y[(top + row) % SSIM_WINDOW];
#pragma GCC unroll 11
        for (int i = 0; i <= LAST; i++)
            values[i] = load(x + at + i) + sign * load(y + at + i);
        Moments along = momentsOf(values, values, false);
        means[row] = along.mean;
        variances[row] = along.variance;
    }
    return momentsOf(means, variances, true);
}

// 1 - SSIM of each window whose first row is `top`.
static inline void windows_losses(const Windows *windows, int top, const Moments *reference,
                                  float peak, Lanes losses[VECTORS]) {
    const Lanes *rows[SSIM_WINDOW];
    Lanes blurs[VECTORS * BLURS], values[SSIM_WINDOW];
    Bits precise[VECTORS], all_precise = ~(Bits){0};
    for (int row = 0; row <= LAST; row++)
        rows[row] = (const Lanes *)windows->blurs[(top + row) % SSIM_WINDOW];
    for (int i = 0; i < VECTORS * BLURS; i++) {
#pragma GCC unroll 11
        for (int row = 0; row <= LAST; row++)
            values[row] = rows[row][i];
        blurs[i] = blurOf(values);
    }
    // A loop of its own, so that the divisions overlap.
    const Lanes *own = blurs;
    for (int i = 0; i < VECTORS; i++, own += BLURS) {
        WindowMoments quick = quickWindow(reference[i], own[BLUR_D], own[BLUR_DD], own[BLUR_XD]);
        precise[i] = isPrecise(quick, reference[i], own[BLUR_DD], peak);
        all_precise &= precise[i];
        losses[i] = oneMinusSsim(quick, peak);
    }
    if (!any(~all_precise))
        return;
    for (int i = 0, at = 0; i < VECTORS; i++, at += LANES)
        if (any(~precise[i])) {
            WindowMoments careful = {careful_moments(windows, top, at, 1),
                                     careful_moments(windows, top, at, -1)};
            losses[i] = either(precise[i], losses[i], oneMinusSsim(careful, peak));
        }
}
