// After Immerkær, "Fast Noise Variance Estimation" (1996), whose 3x3 mask cancels gradients and
// straight ridges. It is applied only where the geometry gives the signal no cause to change.
#include "capture/noise.h"

#include <math.h>

// The windows of one block are judged together.
enum { BLOCK = 4, LEAST_WINDOWS = 12, MOST_BLOCKS = 1 << 14, DIRECTIONS = 4 };

// Ray-traced AO of 128 rays has up to 0.014, and an engine's SSAO from 0.02.
static const double highest_clean_noise = 0.016;

typedef struct {
    float at[9]; // row by row
} Patch;

static Patch patch_at(const Plane *plane, int x, int y) {
    Patch patch;
    for (int i = 0; i < 9; i++)
        patch.at[i] = plane_row(plane, y + i / 3 - 1)[x + i % 3 - 1];
    return patch;
}

// The second difference through the middle.
static float bend(const Patch *patch, int direction) {
    return patch->at[direction] + patch->at[8 - direction] - 2 * patch->at[4];
}

// So little bend in the depth, as a share of it, is a smooth surface.
static bool is_smooth(const Patch *keys, float share, KeyRounding rounding) {
    float allowed = (share + 2 * rounding.relative) * fabsf(keys->at[4]) + 2 * rounding.absolute;
    bool smooth = !key_is_sky(keys->at[4]);
    for (int direction = 0; direction < DIRECTIONS; direction++)
        smooth &= fabsf(bend(keys, direction)) <= allowed;
    return smooth;
}

typedef struct {
    double variance; // the mask's estimate, summed over the windows
    // Each window's estimate from the direction in which it bends least.
    double least_bends[BLOCK * BLOCK * MAX_CHANNELS];
    int windows;
} Block;

typedef struct {
    double variance;      // of the blocks that hold no edge
    double sure_variance; // of those that cannot be a stepped edge either
    int windows;
} Sums;

static void add_window(Block *block, const Patch *patch) {
    static const float mask[9] = {1, -2, 1, -2, 4, -2, 1, -2, 1};
    enum { MASK_GAIN = 36, BEND_GAIN = 6 }; // by which each multiplies the variance of white noise
    double response = 0, least = INFINITY;
    for (int i = 0; i < 9; i++)
        response += (double)mask[i] * patch->at[i];
    for (int direction = 0; direction < DIRECTIONS; direction++) {
        double own = fabsf(bend(patch, direction));
        least = own < least ? own : least;
    }
    block->variance += response * response / MASK_GAIN;
    block->least_bends[block->windows++] = least * least / BEND_GAIN;
}

// Noise bends every way at once. A hard edge, such as a shadow's, is straight along itself.
static bool holds_an_edge(const Block *block) {
    const double least_share = 0.03; // white noise has about 0.3
    double bends = 0;
    for (int i = 0; i < block->windows; i++)
        bends += block->least_bends[i];
    return bends < least_share * block->variance;
}

// Beside a stepped or thin edge most windows are flat in some direction. So are those of 1 ray.
static bool may_hold_an_edge(const Block *block) {
    int flat = 0;
    for (int i = 0; i < block->windows; i++)
        flat += block->least_bends[i] < 1e-3 * block->variance / block->windows;
    return 4 * flat >= 3 * block->windows;
}

static void add_block(Sums *all, const NoiseSubject *subject, int left, int top, float share) {
    Block block = {0};
    for (int i = 0; i < BLOCK * BLOCK; i++) {
        int x = left + i % BLOCK, y = top + i / BLOCK;
        Patch keys = patch_at(subject->keys, x, y);
        if (!is_smooth(&keys, share, subject->rounding))
            continue;
        for (int c = 0; c < subject->channels; c++) {
            Patch signal = patch_at(&subject->signal[c], x, y);
            add_window(&block, &signal);
        }
    }
    if (block.windows < LEAST_WINDOWS * subject->channels)
        return;
    double variance = holds_an_edge(&block) ? 0 : block.variance;
    all->variance += variance;
    all->sure_variance += may_hold_an_edge(&block) ? 0 : variance;
    all->windows += block.windows;
}

double noise_estimate(const NoiseSubject *subject) {
    // A small or rough frame has few surfaces that are as smooth as the first of these asks.
    static const float shares[] = {0.002F, 0.02F};
    enum { ENOUGH_WINDOWS = 500 };
    int step = BLOCK;
    while ((subject->keys->width / step) * (subject->keys->height / step) > MOST_BLOCKS)
        step++;
    Sums all = {0};
    for (int i = 0; i < COUNT_OF(shares) && all.windows < ENOUGH_WINDOWS; i++) {
        all = (Sums){0};
        for (int top = 1; top + BLOCK < subject->keys->height; top += step)
            for (int left = 1; left + BLOCK < subject->keys->width; left += step)
                add_block(&all, subject, left, top, shares[i]);
    }
    if (!all.windows)
        return NAN;
    // The doubtful blocks count as noise only in a frame whose other blocks are noisy.
    double sure = sqrt(all.sure_variance / all.windows) / subject->peak;
    return noise_is_high(sure) ? sqrt(all.variance / all.windows) / subject->peak : sure;
}

bool noise_is_high(double noise) {
    return noise > highest_clean_noise;
}
