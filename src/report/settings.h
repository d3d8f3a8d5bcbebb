// The choices that decide a run's results, which its report records.
#pragma once

#include "capture/capture.h"
#include "io/encode.h"
#include "pipeline/plan.h"
#include "report/document.h"

// Bits, in the order of image_kind_names.
enum { IMAGES_EXR = 1, IMAGES_PNG = 2, IMAGES_ERROR = 4, IMAGES_MASK = 8, IMAGES_LOW = 16 };

// Each ends with null. The second is indexed by ExrStorage.
extern const char *const image_kind_names[], *const compression_names[];

typedef struct {
    double min_psnr, min_ssim, max_error; // NaN for none
} Gates;

typedef struct {
    Plan plan;
    ReadParams read;
    Gates gates;
    int images; // 0 when nothing is written
    ExrStorage storage;
    bool timings;
} Settings;

void settings_add_run(Json *report, const Settings *settings);
void settings_add_gates(Json *settings, const Gates *gates);
void settings_add_ssao(Json *parent, const SsaoParams *ssao, bool with_reference);
