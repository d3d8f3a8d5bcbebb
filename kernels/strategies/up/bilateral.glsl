// Bilinear weights, divided by each tap's relative depth difference.
#include "taps.glsl"

float upsample(ivec2 pixel) {
    vec4 weights = bilinearWeights(pixel) * closeness(keyAt(pixel), tapKeys(pixel));
    return weightedMean(pixel, weights);
}
