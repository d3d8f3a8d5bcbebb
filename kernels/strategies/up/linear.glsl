// Bilinear filtering, blind to edges.
#include "taps.glsl"

float upsample(ivec2 pixel) {
    return bilinear(pixel);
}
