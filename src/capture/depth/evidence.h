// What a depth buffer's pixels say about its kind.
#pragma once

#include "capture/depth/depth.h"

typedef struct {
    size_t pixels, nans, far_markers; // the last are infinities and values from 1e9 up
    size_t infinities, zeros, ones, negatives;
    size_t ordinary;   // neither a marker above nor zero; ones are ordinary
    float least, most; // of the ordinary values' magnitudes
    size_t at_most;    // how many have the greatest
    float below_most;  // the next greatest
} DepthCensus;

// Values from `far` up in magnitude count as far markers.
DepthCensus depth_census(const Plane *stored, float far);

// From samples of a buffer within 0..1.
typedef struct {
    float median;
    int affine_votes;     // runs of pixels along which the value is affine: device depth
    int reciprocal_votes; // runs along which its reciprocal is: linear depth
    int rising, falling;  // gentle steps up the image; on a floor, distance rises
} DepthShape;

DepthShape depth_shape(const Plane *stored, const DepthReading *reading);

// The coarsest type that holds the values, since tools save 8-bit and half buffers as float.
SampleType depth_true_type(const Plane *stored, SampleType type);
