#include <string.h>

#include "reference.h"

typedef struct {
    Point picks[4];
    float weights[4], keys[4], values[4];
    float key; // the pixel's
    int matches;
} Taps;

float depth_threshold = 0.03F, normal_threshold = 0.997F;

bool keys_match(float a, float b) {
    return fabsf(a - b) <= depth_threshold * fmaxf(fabsf(a), fabsf(b));
}

static float relative(float a, float b) {
    return a == b ? 0 : fabsf(a - b) / fmaxf(fabsf(a), fabsf(b));
}

static float offset_of(int coordinate, int scale) {
    return ((float)(coordinate % scale) + 0.5F) / (float)scale - 0.5F;
}

static Taps taps_of(const Picks *low, Point pixel) {
    Taps taps = {.key = AT(&low->frame->keys, pixel.x, pixel.y)};
    float dx = offset_of(pixel.x, low->scale), dy = offset_of(pixel.y, low->scale);
    for (int i = 0; i < 4; i++) {
        Point at = picked(low, pixel.x / low->scale + i % 2 * (dx < 0 ? -1 : 1),
                          pixel.y / low->scale + i / 2 * (dy < 0 ? -1 : 1));
        taps.picks[i] = at;
        taps.weights[i] = (i % 2 ? fabsf(dx) : 1 - fabsf(dx)) * (i / 2 ? fabsf(dy) : 1 - fabsf(dy));
        taps.keys[i] = AT(&low->frame->keys, at.x, at.y);
        taps.values[i] = AT(low->frame->signal, at.x, at.y);
        taps.matches += keys_match(taps.keys[i], taps.key);
    }
    return taps;
}

static float linear(const Taps *taps) {
    float sum = 0;
    for (int i = 0; i < 4; i++)
        sum += taps->weights[i] * taps->values[i];
    return sum;
}

static float nearest_depth(const Taps *taps) {
    int best = 0;
    for (int i = 1; i < 4; i++)
        if (fabsf(taps->keys[i] - taps->key) < fabsf(taps->keys[best] - taps->key))
            best = i;
    return taps->values[best];
}

static float weighted(const Taps *taps, bool bilinear, bool by_depth) {
    double sum = 0, total = 0;
    for (int i = 0; i < 4; i++) {
        double weight = (bilinear ? taps->weights[i] : 1) *
                        (by_depth ? 1 / (relative(taps->keys[i], taps->key) + 0.001)
                                  : keys_match(taps->keys[i], taps->key));
        sum += weight * taps->values[i];
        total += weight;
    }
    return (float)(sum / total);
}

static float joint_bilateral(const Picks *low, Point pixel, float key) {
    double sum = 0, total = 0;
    for (int j = -1; j <= 1; j++)
        for (int i = -1; i <= 1; i++) {
            Point at = picked(low, pixel.x / low->scale + i, pixel.y / low->scale + j);
            double r = hypotf((float)i - offset_of(pixel.x, low->scale),
                              (float)j - offset_of(pixel.y, low->scale));
            double gap = relative(AT(&low->frame->keys, at.x, at.y), key);
            double weight =
                exp(-r * r / (2 * 0.6 * 0.6)) * (exp(-gap * gap / (2 * 0.0075 * 0.0075)) + 1e-6);
            sum += weight * AT(low->frame->signal, at.x, at.y);
            total += weight;
        }
    return (float)(sum / total);
}

static bool same_surface(const Capture *frame, Point a, Point b) {
    if (frame->inputs[ROLE_ID].present)
        return AT(frame->ids, a.x, a.y) == AT(frame->ids, b.x, b.y);
    float turn = 0;
    for (int i = 0; frame->has_normals && i < 3; i++)
        turn += powf(AT(&frame->normals[i], a.x, a.y) - AT(&frame->normals[i], b.x, b.y), 2);
    return keys_match(AT(&frame->keys, a.x, a.y), AT(&frame->keys, b.x, b.y)) && turn <= 0.268F;
}

Point reference_direction(const Capture *frame, Point pixel) {
    Point sum = {0, 0};
    for (int j = -1; j <= 1; j++)
        for (int i = -1; i <= 1; i++)
            if (same_surface(frame, pixel, (Point){pixel.x + i, pixel.y + j}))
                sum = (Point){sum.x + i, sum.y + j};
    return sum;
}

static float retouch(const Picks *low, Point pixel, const Taps *taps) {
    Point direction = reference_direction(low->frame, pixel);
    if (!direction.x && !direction.y)
        return linear(taps);
    double x = pixel.x, y = pixel.y, value = 0;
    for (int i = 0; i < 4; i++) {
        x -= (double)taps->weights[i] * (taps->picks[i].x % low->scale);
        y -= (double)taps->weights[i] * (taps->picks[i].y % low->scale);
    }
    x = x / low->scale + 0.4 * direction.x / 3;
    y = y / low->scale + 0.4 * direction.y / 3;
    for (int i = 0; i < 4; i++) {
        Point texel = {(int)floor(x) + i % 2, (int)floor(y) + i / 2},
              at = picked(low, texel.x, texel.y);
        value +=
            (1 - fabs(x - texel.x)) * (1 - fabs(y - texel.y)) * AT(low->frame->signal, at.x, at.y);
    }
    return (float)value;
}

bool reference_is_reshaded(const Picks *low, Point pixel) {
    Taps taps = taps_of(low, pixel);
    bool served = false;
    for (int i = 0; i < 4; i++)
        served |= same_surface(low->frame, pixel, taps.picks[i]);
    return !served;
}

bool reference_chooses_linear(const Picks *low, const char *name, Point pixel) {
    Taps taps = taps_of(low, pixel);
    if (strcmp(name, "hybrid") != 0)
        return taps.matches == 4;
    bool agree = true;
    for (int i = 1; i < 4; i++) {
        float dot = 0;
        for (const Plane *axis = low->frame->normals; axis < low->frame->normals + 3; axis++)
            dot += AT(axis, taps.picks[0].x, taps.picks[0].y) *
                   AT(axis, taps.picks[i].x, taps.picks[i].y);
        agree &= dot >= normal_threshold;
    }
    return agree;
}

float reference_upsample(const Picks *low, const char *name, Point pixel) {
    Taps taps = taps_of(low, pixel);
    bool smooth = reference_chooses_linear(low, name, pixel);
    const struct {
        const char *name;
        float value;
    } values[] = {
        {"nearest", taps.values[0]},
        {"linear", linear(&taps)},
        {"nearest-depth", nearest_depth(&taps)},
        {"hybrid", smooth ? linear(&taps) : nearest_depth(&taps)},
        {"hybrid-depth", smooth ? linear(&taps) : nearest_depth(&taps)},
        {"bilateral", weighted(&taps, true, true)},
        {"depth-switch", smooth ? linear(&taps) : weighted(&taps, false, true)},
        {"masked-linear", taps.matches ? weighted(&taps, true, false) : nearest_depth(&taps)},
    };
    for (int i = 0; i < COUNT_OF(values); i++)
        if (strcmp(name, values[i].name) == 0)
            return values[i].value;
    if (strcmp(name, "joint-bilateral") == 0)
        return joint_bilateral(low, pixel, taps.key);
    if (strcmp(name, "retouch") == 0)
        return retouch(low, pixel, &taps);
    if (strcmp(name, "facet") == 0)
        return reference_facet(low, pixel);
    assert_string_equal(name, "surface");
    return reference_surface(low, pixel);
}
