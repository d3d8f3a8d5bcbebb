// Every file in this folder is compiled once for each instruction set, with as many lanes as that
// has. Lanes never mix, and nothing is fused or approximated, so all give the same bytes.
#pragma once

#include <math.h>
#include <stdint.h>
#include <string.h>

#include "scores/simd/routines.h"

#ifdef __AVX2__
#include <immintrin.h>
#elif defined(__SSE2__)
#include <xmmintrin.h> // a small part of that, and far quicker to compile
#endif

#ifdef BUILT_FOR_AVX512
enum { LANES = 16 };
#define ROUTINE(name) name##_avx512
#elif defined(BUILT_FOR_AVX2)
enum { LANES = 8 };
#define ROUTINE(name) name##_avx2
#else
enum { LANES = 4 };
#define ROUTINE(name) name##_baseline
#endif

typedef float Lanes __attribute__((vector_size(4 * LANES)));
typedef int32_t Bits __attribute__((vector_size(4 * LANES))); // a comparison gives 0 or ~0

enum { MANTISSA_BITS = 23 };

#define LANEWISE static inline __attribute__((always_inline))

LANEWISE Lanes load(const float *from) {
    Lanes lanes;
    memcpy(&lanes, from, sizeof lanes);
    return lanes;
}

LANEWISE void store(float *to, Lanes lanes) {
    memcpy(to, &lanes, sizeof lanes);
}

LANEWISE Lanes all(float value) {
    return value - (Lanes){0};
}

LANEWISE Bits lane_numbers(void) {
    static const int32_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    Bits bits;
    memcpy(&bits, numbers, sizeof bits);
    return bits;
}

LANEWISE bool any(Bits truths) {
#ifdef BUILT_FOR_AVX512
    return _mm512_test_epi32_mask((__m512i)truths, (__m512i)truths);
#elif defined(BUILT_FOR_AVX2)
    return _mm256_movemask_ps((Lanes)truths);
#else
    return truths[0] | truths[1] | truths[2] | truths[3];
#endif
}

LANEWISE Lanes where(Bits wanted, Lanes value) {
    return (Lanes)(wanted & (Bits)value);
}

LANEWISE Lanes either(Bits first, Lanes a, Lanes b) {
    return (Lanes)((first & (Bits)a) | (~first & (Bits)b));
}

LANEWISE Lanes magnitude(Lanes value) {
    return (Lanes)((Bits)value & INT32_MAX);
}

LANEWISE Lanes greater(Lanes a, Lanes b) {
    return either(a > b, a, b);
}

LANEWISE Lanes saturated(Lanes value) {
    return either(value < 1, where(value > 0, value), all(1));
}

LANEWISE Lanes square_root(Lanes value) {
#ifdef BUILT_FOR_AVX512
    return _mm512_sqrt_ps(value);
#elif defined(BUILT_FOR_AVX2)
    return _mm256_sqrt_ps(value);
#elif defined(__SSE2__)
    return _mm_sqrt_ps(value);
#else
    return (Lanes){sqrtf(value[0]), sqrtf(value[1]), sqrtf(value[2]), sqrtf(value[3])};
#endif
}

// Splits off the exponent so that the rest lies between the roots of 1/2 and 2. With
// t = (rest - 1) / (rest + 1), log2(rest) is the series 2 / ln 2 * (t + t^3 / 3 + t^5 / 5 + ...).
LANEWISE Lanes binary_logarithm(Lanes value) {
    const int32_t root_of_half = 0x3f3504f3; // its bits
    const float first = 2.88539008F, third = 0.961796694F, fifth = 0.577078016F;
    const float seventh = 0.424F; // a little over the series' 0.412, for the terms left out
    Bits octave = ((Bits)value - root_of_half) >> MANTISSA_BITS;
    Lanes rest = (Lanes)((Bits)value - octave * (1 << MANTISSA_BITS));
    Lanes t = (rest - 1) / (rest + 1), u = t * t;
    return t * (first + u * (third + u * (fifth + u * seventh))) +
           __builtin_convertvector(octave, Lanes);
}

// The whole part goes into the exponent's bits, and the rest through the Taylor series of exp.
LANEWISE Lanes power_of_two(Lanes exponent) {
    const float rounder = 3 << (MANTISSA_BITS - 1); // adding it leaves no fraction
    Lanes whole = (exponent + rounder) - rounder, x = (exponent - whole) * (float)M_LN2;
    Lanes series = 1.0F / 24 + x * (1.0F / 120 + x * (1.0F / 720));
    series = 1 + x * (1 + x * (0.5F + x * (1.0F / 6 + x * series)));
    return (Lanes)((Bits)series + __builtin_convertvector(whole, Bits) * (1 << MANTISSA_BITS));
}

// Good to about 1e-6, and 0 for a base of 0. The C library's differs from machine to machine.
LANEWISE Lanes power(Lanes base, Lanes exponent) {
    return where(base > 0, power_of_two(exponent * binary_logarithm(greater(base, all(1e-30F)))));
}

// `count` values of a row from `first` on, with the ends repeated beyond the plane.
static inline void copy_clamped(float *to, const Plane *plane, int first, int y, int count) {
    const float *row = plane_row(plane, min_int(max_int(y, 0), plane->height - 1));
    int i = 0, within = min_int(count, plane->width - first);
    for (; first + i < 0 && i < count; i++)
        to[i] = row[0];
    if (within > i)
        memcpy(to + i, row + first + i, sizeof *to * (size_t)(within - i));
    for (i = max_int(i, within); i < count; i++)
        to[i] = row[plane->width - 1];
}
