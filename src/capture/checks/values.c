#include "capture/checks/values.h"

#include <stdlib.h>

#include "capture/normals/fit.h"

enum { SAMPLES_PER_SIDE = 40 };

// An engine's blur spreads its AO some way into the sky.
static bool is_open_sky(const Plane *keys, int x, int y) {
    int reach = max_int(keys->height / 24, 4);
    for (int i = 0; i < 25; i++) {
        int column = min_int(max_int(x + (i % 5 - 2) * reach / 2, 0), keys->width - 1);
        int row = min_int(max_int(y + (i / 5 - 2) * reach / 2, 0), keys->height - 1);
        if (!key_is_sky(plane_row(keys, row)[column]))
            return false;
    }
    return true;
}

void values_check_sky(Capture *capture, double peak) {
    enum { FEWEST = 24 };
    const Plane *keys = &capture->keys;
    double sum = 0, squares = 0;
    int count = 0;
    for (int y = 0; y < keys->height; y += divide_up(keys->height, SAMPLES_PER_SIDE))
        for (int x = 0; x < keys->width; x += divide_up(keys->width, SAMPLES_PER_SIDE))
            if (key_is_sky(plane_row(keys, y)[x]) && is_open_sky(keys, x, y)) {
                double value = plane_row(capture->signal, y)[x] / peak;
                sum += value, squares += value * value, count++;
            }
    if (count >= FEWEST && squares / count - pow(sum / count, 2) > 0.08 * 0.08)
        warnings_add(&capture->warnings,
                     "%s: the AO varies in the open sky, where it seems to be left unwritten, and "
                     "that spoils every score; add --sky-value %g",
                     capture->inputs[ROLE_AO].info.path, peak);
}

// Means over blocks do not mind noise, or how the engine filtered.
static float block_mean(const Plane *plane, Window block) {
    enum { TAPS = 4, TAPS_PER_SIDE = TAPS * SAMPLES_PER_SIDE };
    float sum = 0;
    for (int i = 0; i < TAPS * TAPS; i++) {
        int x = (TAPS * block.x + i % TAPS) * plane->width / TAPS_PER_SIDE;
        int y = (TAPS * block.y + i / TAPS) * plane->height / TAPS_PER_SIDE;
        sum += plane_row(plane, y)[x];
    }
    return sum / (TAPS * TAPS);
}

void values_check_curve(Capture *capture, const Input *input, const Plane *planes, Curved which,
                        double peak) {
    enum { AS_IT_IS, INVERTED, SRGB, BOTH, READINGS };
    double errors[READINGS] = {0};
    int count = 0, best = AS_IT_IS;
    if (!capture->inputs[capture->signal_role].present || input->request.removes_srgb ||
        input->request.inverts_from != 0)
        return;
    for (int i = 0; i < SAMPLES_PER_SIDE * SAMPLES_PER_SIDE; i++) {
        Window block = {i % SAMPLES_PER_SIDE, i / SAMPLES_PER_SIDE, 1, 1};
        double wanted = block_mean(capture->signal, block);
        float own = block_mean(planes, block), linear = srgb_to_linear(own);
        const double readings[] = {own, peak - own, linear, peak - linear};
        for (int j = 0; isfinite(wanted + linear) && j < READINGS; j++)
            errors[j] += fabs(readings[j] - wanted);
        count += isfinite(wanted + linear);
    }
    for (int j = INVERTED; j < READINGS; j++)
        best = errors[j] < 0.35 * errors[best] ? j : best;
    bool was_warned_of = input->info.is_srgb && best == SRGB;
    if (best == AS_IT_IS || errors[AS_IT_IS] < 0.015 * peak * count || was_warned_of)
        return;
    char cure[NAME_SIZE] = "";
    if (best & INVERTED)
        text_append(cure, sizeof cure, " --invert %s", inverted_names[which]);
    if (best & SRGB)
        text_append(cure, sizeof cure, " --srgb %s", srgb_names[which]);
    warnings_add(&capture->warnings, "%s: against the capture's %s, it is %s; add%s",
                 input->info.path, roles[capture->signal_role].noun,
                 best == INVERTED ? "inverted"
                 : best == SRGB   ? "lighter, as if it had the sRGB curve"
                                  : "inverted, and has the sRGB curve",
                 cure);
}

// The least and greatest magnitudes of some of the keys, leaving out the sky.
static void find_key_range(const Plane *keys, float *least, float *most) {
    *least = INFINITY, *most = 0;
    for (int y = 0; y < keys->height; y += divide_up(keys->height, SAMPLES_PER_SIDE))
        for (int x = 0; x < keys->width; x += divide_up(keys->width, SAMPLES_PER_SIDE)) {
            float size = -plane_row(keys, y)[x];
            *least = size > 0 ? fminf(*least, size) : *least;
            *most = fmaxf(*most, size);
        }
}

static NormalFit fit_with_gap(const Capture *capture, float gap, Facets *facets) {
    DepthView view = depth_view_guessed(&capture->keys, key_rounding(&capture->depth));
    Pairs pairs;
    view.projection.inverse_far = -gap;
    facets_sample(&view, (Window){0, 0, capture->width, capture->height}, facets);
    pairs_gather(facets, capture->normals, 3, (NormalReading){.encoding = NORMALS_SIGNED}, &pairs);
    NormalFit fit = pairs_fit_camera(&pairs);
    return fit.error < 0.3F * pairs_variety(&pairs, fit.zoom) ? fit
                                                              : (NormalFit){.error = INFINITY};
}

// Depth that fills only a part of 0..1 crowds at a round value short of the far end. So does a
// small room's, but there the normals agree with the depth as it is.
bool values_check_depth_range(Capture *capture, Error *error) {
    static const float units[] = {0.1F, 0.05F, 0.01F};
    float least = 0, most = 0, best_gap = 0;
    if (depth_is_device(capture->depth.kind) &&
        capture->depth.range.to == capture->depth.range.from)
        find_key_range(&capture->keys, &least, &most);
    if (!(least >= 0.01F && least < most && least > 0.4F * most))
        return true;
    Facets *facets = malloc(sizeof *facets);
    if (!facets)
        return FAIL_MEMORY(error);
    float best = fminf(0.4F * fit_with_gap(capture, 0, facets).error - 0.01F, 0.08F);
    for (int i = 0; i < COUNT_OF(units); i++) {
        float gap = floorf(least / units[i]) * units[i];
        float own = gap > 0 ? fit_with_gap(capture, gap, facets).error : INFINITY;
        best_gap = own < best ? gap : best_gap;
        best = own < best ? 0.8F * own : best;
    }
    free(facets);
    bool standard = capture->depth.kind == DEPTH_STANDARD;
    if ((capture->has_partial_range = best_gap > 0))

        warnings_add(
            &capture->warnings,
            "%s: judging by the normals, the scene uses only a part of the depth range, which "
            "hides its edges; add --depth-range %.2g,%.2g",
            capture->inputs[ROLE_DEPTH].info.path, standard ? 0 : best_gap,
            standard ? 1 - best_gap : 1);
    return true;
}
