#pragma once

#include <math.h>
#include <stdint.h>

typedef struct {
    float x, y, z;
} Vec;

static inline Vec add(Vec a, Vec b) {
    return (Vec){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline Vec subtract(Vec a, Vec b) {
    return (Vec){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline Vec times(Vec a, float factor) {
    return (Vec){a.x * factor, a.y * factor, a.z * factor};
}

// a + b * factor
static inline Vec along(Vec a, Vec b, float factor) {
    return add(a, times(b, factor));
}

static inline float dot(Vec a, Vec b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Vec cross(Vec a, Vec b) {
    return (Vec){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline Vec unit(Vec a) {
    return times(a, 1 / sqrtf(dot(a, a)));
}

static inline Vec perpendicular(Vec a) {
    return unit(cross(a, fabsf(a.x) < 0.5F * sqrtf(dot(a, a)) ? (Vec){1, 0, 0} : (Vec){0, 1, 0}));
}

// The next number in 0..1 from a seeded state.
static inline float random_unit(uint32_t *state) {
    uint32_t bits = *state += 0x9e3779b9U;
    bits = (bits ^ bits >> 16) * 0x21f0aaadU;
    bits = (bits ^ bits >> 15) * 0x735a2d97U;
    return (float)((bits ^ bits >> 15) >> 8) / 16777216.0F;
}
