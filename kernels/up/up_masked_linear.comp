#version 450
// Bilinear over the taps that match the pixel's depth, so one-dimensional along a straight edge.
// From an idea in Angelo Pesce, "Low-resolution effects with depth-aware upsampling".
#include "upsample.glsl"

float upsample(Pixel p) {
    bvec4 matching = matchingTaps(p);
    float kept = weightedMean(p.bilinear * vec4(matching), p.values), nearest = nearestDepth(p);
    return any(matching) ? kept : nearest;
}
