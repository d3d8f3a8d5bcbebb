#version 450
// Bilinear weights, divided by each tap's relative depth difference.
#include "upsample.glsl"

float upsample(Pixel p) {
    return weightedMean(p.bilinear * closeness(p), p.values);
}
