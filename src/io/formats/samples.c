#include "io/formats/samples.h"

#include <math.h>
#include <string.h>

#define IMATH_HALF_NO_LOOKUP_TABLE
#include <half.h>

SampleType sample_type(Sample sample) {
    if (sample.coding == CODE_UINT)
        return sample.bits <= 32 ? SAMPLE_UINT32 : SAMPLE_FLOAT;
    if (sample.coding == CODE_SINT)
        return SAMPLE_INT;
    if (sample.coding == CODE_SHARED_EXPONENT)
        return SAMPLE_RGBE;
    if (sample.coding == CODE_FLOAT)
        return sample.bits <= 16 ? SAMPLE_HALF : SAMPLE_FLOAT;
    return sample.bits <= 8 ? SAMPLE_UINT8 : sample.bits <= 16 ? SAMPLE_UINT16 : SAMPLE_UINT24;
}

static inline uint64_t bits_of(const uint8_t *pixel, Sample sample) {
    const uint8_t *first = pixel + sample.shift / 8;
    int skipped = sample.shift % 8, bytes = divide_up(skipped + sample.bits, 8);
    uint64_t bits = 0;
    for (int i = 0; i < bytes; i++)
        bits = bits << 8 | first[sample.big_endian ? i : bytes - 1 - i];
    return bits >> skipped & UINT64_MAX >> (64 - sample.bits);
}

// With five bits of exponent.
static float small_float(uint64_t bits, int size) {
    int digits = size == 16 ? 10 : size - 5, exponent = (int)(bits >> digits & 31);
    float fraction = (float)(bits & ((1U << digits) - 1)) / (float)(1 << digits);
    float value = exponent == 31 ? (fraction > 0 ? NAN : INFINITY)
                                 : (fraction + (float)(exponent > 0)) *
                                       (float)(1U << max_int(exponent, 1)) / 32768;
    return bits >> 15 ? -value : value;
}

static float float_of(uint64_t bits, int size) {
    union {
        uint64_t bits;
        double value;
    } wide = {bits};
    union {
        uint32_t bits;
        float value;
    } single = {(uint32_t)bits};
    if (size == 64)
        return fabs(wide.value) > 0x1.fffffep127 ? copysignf(INFINITY, wide.value < 0 ? -1 : 1)
                                                 : (float)wide.value;
    return size == 32 ? single.value : small_float(bits, size);
}

static float sample_value(const uint8_t *pixel, Sample sample) {
    uint64_t bits = bits_of(pixel, sample), top = UINT64_C(1) << (sample.bits - 1);
    double whole = (double)(int64_t)((bits ^ top) - top);
    switch (sample.coding) {
    case CODE_UNORM: return (float)((double)bits / (2 * (double)top - 1));
    case CODE_SNORM: return (float)fmax(whole / fmax((double)top - 1, 1), -1);
    case CODE_UINT: return (float)bits;
    case CODE_SINT: return (float)whole;
    case CODE_SHARED_EXPONENT: return ldexpf((float)bits, (pixel[3] >> 3) - 24);
    default: return float_of(bits, sample.bits);
    }
}

void samples_unpack(const uint8_t *pixels, size_t step, int count, Sample sample,
                    const ImageRequest *request, float *out) {
    bool as_bits = (request->keep_integers && sample_type(sample) == SAMPLE_UINT32) ||
                   (sample.coding == CODE_FLOAT && sample.bits == 32);
    for (int x = 0; x < count; x++, pixels += step) {
        uint32_t bits = (uint32_t)bits_of(pixels, sample);
        if (as_bits)
            memcpy(&out[x], &bits, sizeof bits);
        else
            out[x] = sample_value(pixels, sample);
    }
}

static uint32_t code_of(float value, Sample sample) {
    uint32_t bits = 0;
    double top = (double)(UINT64_C(1) << (sample.bits - 1));
    switch (sample.coding) {
    case CODE_UNORM: return (uint32_t)lround(fmin(fmax(value, 0), 1) * (2 * top - 1));
    case CODE_SNORM: return (uint32_t)lround(fmin(fmax(value, -1), 1) * (top - 1));
    default:
        memcpy(&bits, &value, sizeof bits);
        return sample.bits == 16 ? imath_float_to_half(value) : bits;
    }
}

void samples_pack(const float *values, int count, Sample sample, uint8_t *pixels, size_t step) {
    int skipped = sample.shift % 8, bytes = divide_up(skipped + sample.bits, 8);
    uint64_t mask = (UINT64_MAX >> (64 - sample.bits)) << skipped;
    pixels += sample.shift / 8;
    for (int x = 0; x < count; x++, pixels += step) {
        uint64_t bits = (uint64_t)code_of(values[x], sample) << skipped & mask;
        for (int i = 0; i < bytes; i++)
            pixels[i] = (uint8_t)((pixels[i] & ~(mask >> 8 * i)) | bits >> 8 * i);
    }
}
