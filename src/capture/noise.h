// How noisy a capture's signal is from pixel to pixel.
#pragma once

#include "capture/capture.h"

// The standard deviation, in the signal's units, over the geometry and all channels. NaN if no part
// of the frame is smooth enough to tell by.
double noise_estimate(const Capture *capture);

// Whether so much, as a share of the peak, makes scores against the signal itself misleading.
bool noise_is_high(double noise);
