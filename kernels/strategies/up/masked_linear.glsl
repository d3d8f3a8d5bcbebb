// Bilinear over the taps that match the pixel's depth. From an idea of Angelo Pesce's.
#include "taps.glsl"

float upsample(ivec2 pixel) {
    float key = keyAt(pixel);
    vec4 keys = tapKeys(pixel);
    vec4 weights = bilinearWeights(pixel);
    [[unroll]] for (int i = 0; i < 4; i++)
        weights[i] *= float(keysMatch(keys[i], key));

    if (dot(weights, weights) > 0.0)
        return weightedMean(pixel, weights);
    return nearestDepth(pixel, key, keys);
}
