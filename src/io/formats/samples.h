// Turns the stored bits of uncompressed pixels into numbers, for the formats that hold them raw.
#pragma once

#include <stdint.h>

#include "io/image.h"

typedef enum {
    CODE_UNORM,
    CODE_SNORM,
    CODE_UINT,
    CODE_SINT,
    CODE_FLOAT,
    CODE_SHARED_EXPONENT, // which is in the top five of the pixel's 32 bits
} Coding;

// Floats of 10 or 11 bits have no sign.
typedef struct {
    Coding coding;
    int bits, shift; // from the pixel's lowest bit
    bool big_endian; // only for whole bytes
} Sample;

SampleType sample_type(Sample sample);

// `count` pixels that lie `step` bytes apart.
void samples_unpack(const uint8_t *pixels, size_t step, int count, Sample sample,
                    const ImageRequest *request, float *out);

// The other way, for floats of 16 or 32 bits and for UNORM and SNORM. It leaves the pixels' other
// bits as they are.
void samples_pack(const float *values, int count, Sample sample, uint8_t *pixels, size_t step);
