// A Gaussian over 3x3 texels, times a Gaussian of the relative depth difference.
#include "keys.glsl"

// The blur's width, in texels. Raise it for a noisier signal.
const float SPATIAL_SIGMA = 0.6;
// The relative depth difference over which a tap fades. Raise it if slopes look blocky, and
// lower it if edges have halos.
const float DEPTH_SIGMA = 0.0075;

float gaussian(float squared, float sigma) {
    return exp(squared * (-0.5 / (sigma * sigma)));
}

float upsample(ivec2 pixel) {
    // What a tap on another surface still counts for, so that the weights are never all zero.
    const float LEAST_LIKENESS = 1e-6;

    // From the centre of its texel.
    vec2 offset = (vec2(pixel & (SCALE - 1)) + 0.5) / float(SCALE) - 0.5;
    float key = keyAt(pixel);
    float sum = 0.0;
    float total = 0.0;

    [[unroll]] for (int i = 0; i < 9; i++) {
        ivec2 ring = ivec2(i % 3, i / 3) - 1;
        ivec2 texel = pixel / SCALE + ring;
        vec2 apart = vec2(ring) - offset;
        float gap = relativeGap(lowKey(texel), key);
        float nearness = gaussian(dot(apart, apart), SPATIAL_SIGMA);
        float weight = nearness * (gaussian(gap * gap, DEPTH_SIGMA) + LEAST_LIKENESS);
        sum += weight * lowSignal(texel);
        total += weight;
    }
    return sum / total;
}
