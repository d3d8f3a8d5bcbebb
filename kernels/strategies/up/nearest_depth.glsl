// The tap whose depth is closest to the pixel's. After NVIDIA's opacity mapping sample.
#include "taps.glsl"

float upsample(ivec2 pixel) {
    return nearestDepth(pixel, keyAt(pixel), tapKeys(pixel));
}
