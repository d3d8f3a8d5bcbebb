#include <stddef.h>

#include "scores/scores.h"

const char *const extra_score_names[] = {"stability", "flip", "cost", "blind", NULL};

#define NAMED(name) .key = (name), .column = (name), .summary_key = (name)

// clang-format off
const ScoreInfo score_table[SCORE_COUNT] = {
    [SCORE_MSE] = {NAMED("mse"), .pooling = POOL_MEAN, .lower_is_better = true},
    [SCORE_PSNR] = {NAMED("psnr"), .pooling = POOL_OF_MSE,
        .heading = "PSNR", .title = "PSNR", .decimals = 2, .rank_name = "psnr",
        .gate = "min_psnr", .flag = "--min-psnr", .noun = "PSNR"},
    [SCORE_SSIM] = {NAMED("ssim"), .pooling = POOL_MEAN,
        .heading = "SSIM", .title = "SSIM", .decimals = 4, .spare = 1, .rank_name = "ssim",
        .gate = "min_ssim", .flag = "--min-ssim", .noun = "SSIM",
        .undefined = "under 11 pixels per side"},
    [SCORE_MAX_ERROR] = {NAMED("max_error"), .pooling = POOL_GREATEST, .lower_is_better = true,
        .heading = "max error", .title = "Max error", .decimals = 4, .spare = 4,
        .gate = "max_error", .flag = "--max-error", .noun = "the worst pixel's error"},
    [SCORE_EDGE_PIXELS] = {"edge", "pixels", "edge_pixels", .pooling = POOL_MEAN},
    [SCORE_EDGE] = {"edge", "psnr", "edge_psnr", "edge_psnr", POOL_REGION,
        .heading = "edge PSNR", .title = "Edge PSNR", .decimals = 2, .spare = 3,
        .rank_name = "edge"},
    [SCORE_GEOMETRY_PIXELS] = {"geometry", "pixels", "geometry_pixels", .pooling = POOL_MEAN},
    [SCORE_GEOMETRY] = {"geometry", "psnr", "geometry_psnr", .pooling = POOL_REGION},
    [SCORE_BLIND] = {NAMED("blind_psnr"), .pooling = POOL_ENERGY, .extra = EXTRA_BLIND,
        .heading = "blind", .title = "Blind PSNR", .decimals = 2, .spare = 1,
        .rank_name = "blind", .gate = "min_blind", .flag = "--min-blind", .noun = "the blind score",
        .undefined = "where the picked pixels are unknown",
        .often_undefined = true, .ends_csv = true},
    [SCORE_STABILITY] = {NAMED("stability"), .pooling = POOL_ENERGY, .extra = EXTRA_STABILITY,
        .heading = "stability", .title = "Stability", .decimals = 2, .rank_name = "stability",
        .gate = "min_stability", .flag = "--min-stability", .noun = "stability",
        .undefined = "for an engine's own buffers, which halfres cannot shift under the low-res grid"},
    [SCORE_SETTLED] = {NAMED("settled_psnr"), .pooling = POOL_ENERGY, .extra = EXTRA_STABILITY,
        .heading = "settled", .title = "Settled PSNR", .decimals = 2, .spare = 2,
        .rank_name = "settled"},
    [SCORE_FLIP] = {NAMED("flip"), .pooling = POOL_MEAN, .lower_is_better = true,
        .extra = EXTRA_FLIP, .heading = "FLIP", .title = "FLIP", .decimals = 4, .rank_name = "flip",
        .gate = "max_flip", .flag = "--max-flip", .noun = "FLIP"},
    [SCORE_FETCHES] = {"cost", "fetches", "fetches", "fetches", POOL_MEAN,
        .lower_is_better = true, .extra = EXTRA_COST,
        .heading = "fetches", .title = "Fetches", .decimals = 1},
    [SCORE_SHADED] = {"cost", "shaded", "shaded", "shaded", POOL_MEAN,
        .lower_is_better = true, .extra = EXTRA_COST,
        .heading = "shaded", .title = "Shaded", .decimals = 3, .spare = 1},
    [SCORE_BYTES] = {"cost", "bytes", "bytes", "bytes", POOL_MEAN,
        .lower_is_better = true, .extra = EXTRA_COST,
        .heading = "bytes", .title = "Bytes", .decimals = 1,
        .undefined = "for a chain that cannot be exported", .ends_csv = true},
    [SCORE_PIXELS_OVER] = {NAMED("pixels_over"), .pooling = POOL_GREATEST, .lower_is_better = true,
        .extra = EXTRA_PIXELS_OVER, .heading = "pixels over"},
};
// clang-format on
