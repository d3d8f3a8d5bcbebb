#include "capture/depth/depth.h"

#include <float.h>

#include "capture/depth/evidence.h"

const char *const depth_kind_names[] = {"auto",   "linear", "standard",     "reversed",
                                        "radial", "log",    "orthographic", NULL};
const char *const depth_packing_names[] = {"none", "rgb", "bgr", "rgba", NULL};

// Below this a linear depth's reciprocal could overflow in a kernel, so it counts as zero.
static const float least_linear = 1e-20F;

typedef struct {
    DepthKind kind;
    bool certain;
} Verdict;

static void set_steps(DepthReading *reading, SampleType type) {
    static const float absolute[] = {[SAMPLE_UINT8] = 1.0F / 255,
                                     [SAMPLE_UINT16] = 1.0F / 65535,
                                     [SAMPLE_UINT32] = 1,
                                     [SAMPLE_HALF] = 0,
                                     [SAMPLE_FLOAT] = 0,
                                     [SAMPLE_UINT24] = 1.0F / 16777215,
                                     [SAMPLE_INT] = 1,
                                     [SAMPLE_RGBE] = 0};
    reading->relative_step = type == SAMPLE_HALF   ? 1.0F / 1024
                             : type == SAMPLE_RGBE ? 1.0F / 128
                                                   : FLT_EPSILON;
    reading->absolute_step = absolute[type];
    if (reading->range.from != reading->range.to) // a float's steps no longer shrink toward 0
        reading->absolute_step = (reading->absolute_step + reading->relative_step) /
                                 (float)(reading->range.to - reading->range.from);
}

// Device depth crowds at its far end, which is also where its sky lies.
static Verdict device_direction(const DepthCensus *census, const DepthShape *shape) {
    bool high = shape->median > 0.8F, low = shape->median < 0.2F;
    DepthKind by_values = shape->median > 0.5F ? DEPTH_STANDARD : DEPTH_REVERSED;
    if (census->ones == census->zeros)
        return (Verdict){by_values, high || low};
    DepthKind by_sky = census->ones > census->zeros ? DEPTH_STANDARD : DEPTH_REVERSED;
    if (by_sky != by_values && (high || low))
        return (Verdict){by_values, false};
    return (Verdict){by_sky, true};
}

static Verdict judge_unit_range(const DepthCensus *census, const DepthShape *shape) {
    enum { ENOUGH_VOTES = 8, MAJORITY = 4 };
    if (shape->reciprocal_votes >= ENOUGH_VOTES + MAJORITY * shape->affine_votes)
        return (Verdict){DEPTH_LINEAR, true};
    if (shape->affine_votes >= ENOUGH_VOTES + MAJORITY * shape->reciprocal_votes)
        return device_direction(census, shape);
    // No depth attachment holds a huge value, but infinity also fills what a data window leaves
    // out.
    if (census->far_markers > census->infinities)
        return (Verdict){DEPTH_LINEAR, true};
    if (census->ones > census->zeros && !census->nans)
        return (Verdict){shape->median > 0.5F ? DEPTH_STANDARD : DEPTH_LINEAR,
                         shape->median > 0.95F};
    if (shape->median > 0.9F)
        return (Verdict){DEPTH_STANDARD, false};
    bool grows_with_distance = shape->rising > 2 * shape->falling;
    bool falls_with_distance = shape->falling > 2 * shape->rising && shape->median < 0.2F;
    bool foreign_sky = census->nans || census->infinities;
    bool reversed = !foreign_sky && (census->zeros ? !grows_with_distance : falls_with_distance);
    return (Verdict){reversed ? DEPTH_REVERSED : DEPTH_LINEAR, false};
}

static void detect_kind(const Plane *stored, const DepthCensus *census, const char *path,
                        DepthReading *reading, Warnings *warnings) {
    reading->kind = DEPTH_LINEAR;
    if (reading->negative || census->most > 1 || census->ordinary == census->ones)
        return;
    DepthShape shape = depth_shape(stored, reading);
    Verdict verdict = judge_unit_range(census, &shape);
    reading->kind = verdict.kind;
    reading->in_unit_range = true;
    if (!verdict.certain)
        warnings_add(
            warnings,
            "%s: depth lies within 0..1 and its pixels do not show which kind it is; guessing "
            "%s; set --depth-kind linear, standard, reversed, log or orthographic",
            path, depth_kind_names[verdict.kind]);
    if (!isnan(reading->sky_depth))
        return;
    // A clear value that the kind does not already take for sky.
    bool other_sky = census->far_markers || census->nans || census->zeros;
    if (verdict.kind == DEPTH_STANDARD && census->zeros)
        reading->sky_depth = 0;
    else if (verdict.kind != DEPTH_STANDARD && census->ones > 1 && !other_sky)
        reading->sky_depth = 1;
    if (!isnan(reading->sky_depth) && reading->range.from == reading->range.to)
        warnings_add(warnings,
                     "%s: taking the pixels at exactly %g for sky; set --sky-depth to choose", path,
                     reading->sky_depth);
}

static void warn_of_values(const DepthCensus *census, const DepthReading *reading, const char *path,
                           Warnings *warnings) {
    bool linear = reading->kind == DEPTH_LINEAR || reading->kind == DEPTH_RADIAL,
         sky_given = !isnan(reading->sky_depth);
    size_t other_sign =
        reading->negative ? census->ordinary - census->negatives : census->negatives;
    if (census->nans)
        warnings_add(warnings, "%s: %zu pixels (%.1f%%) have NaN depth and count as sky", path,
                     census->nans, 100.0 * (double)census->nans / (double)census->pixels);
    if (!census->ordinary || (census->least == census->most && census->ordinary == census->pixels))
        warnings_add(warnings, "%s: depth is constant%s; check the file and --depth-channel", path,
                     census->ordinary ? "" : " and all sky");
    else if (!linear && !reading->in_scene_units && (census->most > 1.001F || census->negatives))
        warnings_add(warnings,
                     "%s: %s depth lies within 0..1, but this does not; check --depth-kind", path,
                     depth_kind_names[reading->kind]);
    else if (other_sign && !sky_given)
        warnings_add(warnings,
                     "%s: %zu depths have the opposite sign to the rest and are read by their "
                     "absolute value; if they mark the sky, give their value to --sky-depth",
                     path, other_sign);
    else if (linear && !sky_given && census->ordinary == census->pixels &&
             census->at_most > census->pixels / 100 && census->below_most > 0 &&
             census->most > 4 * census->below_most)
        warnings_add(warnings,
                     "%s: %zu pixels lie at exactly %g, far behind the rest; if that is the far "
                     "plane, set --sky-depth %g",
                     path, census->at_most, census->most, census->most);
}

void depth_interpret(const Plane *stored, SampleType type, const char *path, DepthReading *reading,
                     Warnings *warnings) {
    type = depth_true_type(stored, type);
    set_steps(reading, type);
    DepthCensus census =
        depth_census(stored, reading->sky_depth > 1 ? (float)reading->sky_depth : FAR_MARKER);
    reading->negative = census.negatives > census.ordinary / 2;
    if (reading->kind == DEPTH_AUTO)
        detect_kind(stored, &census, path, reading, warnings);
    warn_of_values(&census, reading, path, warnings);
    if (type == SAMPLE_UINT8 || type == SAMPLE_RGBE)
        warnings_add(warnings, "%s: 8-bit depth is too coarse to find edges; save it as float EXR",
                     path);
    else if (type == SAMPLE_HALF && depth_is_device(reading->kind))
        warnings_add(warnings,
                     "%s: half-precision device depth is too coarse to find edges reliably; save a "
                     "24-bit or 32-bit depth buffer as float EXR",
                     path);
}

// For the kinds that run from 0 to 1: whether all beyond sky_depth is sky too. A stored 0 is only a
// clear value, even where the range puts it in the middle.
static bool sky_starts_at_marker(const DepthReading *reading) {
    float sky = (float)reading->sky_depth;
    bool is_stretched = reading->range.from != reading->range.to;
    return sky > 0 && sky < 1 && !(is_stretched && reading->given_sky_depth == 0);
}

// The keys from this one up are sky.
static float farthest_key(const DepthReading *reading) {
    float sky = (float)reading->sky_depth;
    if (reading->kind == DEPTH_STANDARD)
        return sky_starts_at_marker(reading) ? sky - 1 : 0;
    if (reading->kind == DEPTH_REVERSED)
        return sky_starts_at_marker(reading) ? -sky : 0;
    bool beyond_counts = sky > 0 || (sky < 0 && reading->negative);
    // A far plane that went through a projection comes back a little short.
    return beyond_counts ? fminf(fabsf(sky) * (1 - 4 * FLT_EPSILON), FAR_MARKER) : FAR_MARKER;
}

float depth_stretched(float value, DepthRange range) {
    double share = (value - range.from) / (range.to - range.from);
    return share < 0 ? 0 : share > 1 - FLT_EPSILON / 2 ? 1 : (float)share;
}

void depth_normalise(Plane *plane, double code_range, DepthRange range) {
    size_t length = plane_length(plane);
    for (size_t i = 0; code_range > 0 && i < length; i++)
        plane->pixels[i] = (float)(plane->pixels[i] / code_range);
    for (size_t i = 0; range.from != range.to && i < length; i++)
        plane->pixels[i] = depth_stretched(plane->pixels[i], range);
}

// For the kinds that run from 0 to 1, which is the sky.
static void shares_to_keys(Plane *plane, const DepthReading *reading) {
    const float marker = (float)reading->sky_depth,
                farthest = sky_starts_at_marker(reading) ? marker : 1;
    const double octaves = log1p((double)reading->far);
    for (size_t i = 0, length = plane_length(plane); i < length; i++) {
        float value = plane->pixels[i];
        double z = reading->kind == DEPTH_LOG
                       ? expm1(value * octaves)
                       : reading->near + (double)value * (reading->far - reading->near);
        bool geometry =
            value > 0 && value < farthest && value != marker && z > least_linear && z < FAR_MARKER;
        plane->pixels[i] = geometry ? (float)z : LINEAR_SKY_KEY;
    }
}

void depth_to_keys(Plane *plane, const DepthReading *reading) {
    if (reading->kind == DEPTH_LOG ||
        (reading->kind == DEPTH_ORTHOGRAPHIC && !reading->in_scene_units)) {
        shares_to_keys(plane, reading);
        return;
    }
    const float marker = (float)reading->sky_depth, farthest = farthest_key(reading);
    const bool linear = !depth_is_device(reading->kind), standard = reading->kind == DEPTH_STANDARD;
    const float nearest = linear ? least_linear : -FAR_MARKER, sky = linear ? LINEAR_SKY_KEY : 0;
    float *pixels = plane->pixels;
    size_t length = plane_length(plane);
    for (size_t i = 0; i < length; i++) {
        float value = pixels[i], key = linear ? fabsf(value) : standard ? value - 1 : -value;
        bool geometry = (key > nearest) & (key < farthest) & (value != marker);
        pixels[i] = geometry ? key : sky;
    }
}

KeyRounding key_rounding(const DepthReading *reading) {
    // Standard depth crowds near 1, and reversed depth may have been a 24-bit integer.
    if (reading->kind == DEPTH_STANDARD)
        return (KeyRounding){0, reading->absolute_step + reading->relative_step};
    if (reading->kind == DEPTH_LOG)
        return (KeyRounding){
            (reading->absolute_step + reading->relative_step) * log1pf(reading->far), 0};
    if (reading->kind == DEPTH_ORTHOGRAPHIC && !reading->in_scene_units)
        return (KeyRounding){reading->relative_step,
                             reading->absolute_step * (reading->far - reading->near)};
    float fixed_point = reading->kind == DEPTH_REVERSED ? FLT_EPSILON / 2 : 0;
    return (KeyRounding){reading->relative_step, reading->absolute_step + fixed_point};
}
