#version 450
// Linear where every tap matches the pixel's depth, else nearest-depth.
// After NVIDIA's opacity mapping sample.
#include "upsample.glsl"

float upsample(Pixel p) {
    return linearIf(all(matchingTaps(p)), p, nearestDepth(p));
}
