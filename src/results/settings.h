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

// So many pixels may exceed --max-error.
typedef struct {
    bool given, percent;
    double amount;
} Allowance;

// "12" or "0.5%".
bool allowance_parse(const char *text, Allowance *allowance);

// How results are judged.
typedef struct {
    double limits[SCORE_COUNT]; // NaN for no gate
    ScoreId rank_by;
    Allowance allowed;
    double max_drop; // under the baseline
    bool strict;
} Rules;

typedef struct {
    Plan plan;
    ReadParams read;
    Rules rules;
    const char *baseline; // a report; may be null
    unsigned extra_scores;
    double pixels_per_degree;
    int images; // 0 when nothing is written
    ExrStorage storage;
    bool timings;
} Settings;

// Whether anything reads the full-resolution signal even beside a reference.
bool settings_need_own_signal(const Settings *settings);

// How a run with these settings reads its captures.
ReadParams settings_reading(const Settings *settings);
