// How noisy a signal is from pixel to pixel.
#pragma once

#include "capture/depth/depth.h"

typedef struct {
    const Plane *keys, *signal;
    int channels;
    double peak;
    KeyRounding rounding;
} NoiseSubject;

// The standard deviation, as a share of the peak, over the geometry and all channels. NaN if no
// part of the frame is smooth enough to tell by.
double noise_estimate(const NoiseSubject *subject);

// Whether so much, as a share of the peak, makes scores against the signal itself misleading.
bool noise_is_high(double noise);
