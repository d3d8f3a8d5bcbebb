// PSNR, SSIM and the worst pixel, computed on the device and finished in double precision.
#pragma once

#include "pipeline/scene.h"

typedef struct {
    double pixels, mse; // the mse is NaN without pixels
} RegionScore;

typedef struct {
    double mse, ssim; // ssim is NaN under 11 pixels a side
    double max_error;
    int max_error_x, max_error_y; // the first in row-major order
    bool has_regions;
    RegionScore edge, geometry;
} Score;

typedef struct {
    GpuBuffer *reference, *test;
    GpuBuffer *regions; // may be null
    int width, height;
    double peak;
} ScoreParams;

// Gets the pipeline under way.
void score_prepare(Gpu *gpu, bool with_regions);

// Uses only the scene's device and scratch buffers.
bool score_buffers(Scene *scene, const ScoreParams *params, Score *score, Error *error);

// Scores scene->result against one channel of the scene's signal.
bool score_result(Scene *scene, const Variant *variant, int channel, double peak, Score *score,
                  Error *error);

// Means over the channels, and their worst pixel.
Score score_combine(const Score *channels, int count);

// Infinite for an mse of 0.
double score_psnr(double mse, double peak);
