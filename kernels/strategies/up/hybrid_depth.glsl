// Linear where every tap matches the pixel's depth, else nearest-depth. After NVIDIA's sample.
#include "taps.glsl"

bool depthsMatch(ivec2 pixel) {
    return allMatch(keyAt(pixel), tapKeys(pixel));
}
MASK(depthsMatch)

float upsample(ivec2 pixel) {
    float key = keyAt(pixel);
    vec4 keys = tapKeys(pixel);
    if (allMatch(key, keys))
        return bilinear(pixel);
    return nearestDepth(pixel, key, keys);
}
