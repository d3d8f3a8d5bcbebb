// The choices that decide a run's results and its verdict, which its report records.
#pragma once

#include "capture/capture.h"
#include "io/encode.h"
#include "pipeline/plan.h"
#include "scores/scores.h"

// Bits, in the order of image_kind_names.
enum {
    IMAGES_EXR = 1,
    IMAGES_PNG = 2,
    IMAGES_ERROR = 4,
    IMAGES_MASK = 8,
    IMAGES_LOW = 16,
    IMAGES_SHIMMER = 32,
    IMAGES_FLIP = 64,
};

// Each ends with null. The second is indexed by ExrStorage.
extern const char *const image_kind_names[], *const compression_names[];

// How results are judged. Changing these changes no result.
typedef struct {
    double limits[SCORE_COUNT]; // NaN for no gate
    ScoreId rank_by;
} Rules;

typedef struct {
    Plan plan;
    ReadParams read;
    Rules rules;
    unsigned extra_scores;
    double pixels_a_degree;
    int images; // 0 when nothing is written
    ExrStorage storage;
    bool timings;
} Settings;
