#include "results/settings.h"

#include <string.h>

const char *const image_kind_names[] = {"exr", "png",     "error", "mask",
                                        "low", "shimmer", "flip",  NULL};
const char *const compression_names[] = {"zip", "none", NULL};

bool allowance_parse(const char *text, Allowance *allowance) {
    char digits[64];
    *allowance = (Allowance){.given = true, .percent = text_ends_with(text, "%")};
    double *amount = &allowance->amount;
    return text_format(digits, sizeof digits, "%.*s", (int)strlen(text) - allowance->percent,
                       text) &&
           text_to_number(digits, amount) && *amount >= 0 &&
           (allowance->percent ? *amount < 100
                               : *amount == floor(*amount) && *amount <= MAX_IMAGE_PIXELS);
}

bool settings_need_own_signal(const Settings *settings) {
    return settings->plan.reshade || (settings->extra_scores & EXTRA_BLIND);
}

ReadParams settings_reading(const Settings *settings) {
    const Plan *plan = &settings->plan;
    ReadParams read = settings->read;
    read.signal = plan->computes_ao ? NEED_NEVER : NEED_ALWAYS;
    bool samples = (plan->engine != ENGINE_SIGNAL && plan->downs.count) || plan->exports.count;
    read.reference_suffices = !samples && !settings_need_own_signal(settings);
    read.camera_planes = plan->exports.count;
    read.view_space = plan->computes_ao;
    read.normals_for = plan_needs_normals(plan);
    read.stored_depth = settings->images & IMAGES_LOW;
    return read;
}
