#version 450
// Bilinear filtering, blind to edges.
#include "upsample.glsl"

float upsample(Pixel p) {
    return linear(p);
}
