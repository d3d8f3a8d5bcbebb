#version 450
// The pixel's own texel.
#include "upsample.glsl"

float upsample(Pixel p) {
    return p.values.x;
}
