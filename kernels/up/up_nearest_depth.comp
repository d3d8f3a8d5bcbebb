#version 450
// The tap whose depth is closest to the pixel's. After NVIDIA's opacity mapping sample.
#include "upsample.glsl"

float upsample(Pixel p) {
    return nearestDepth(p);
}
