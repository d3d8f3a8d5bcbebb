// Bilinear weights, divided by each tap's relative depth difference.
#include "taps.glsl"

float upsample(ivec2 pixel) {
    return weightedMean(pixel, bilinearWeights(pixel) * closeness(keyAt(pixel), tapKeys(pixel)));
}
