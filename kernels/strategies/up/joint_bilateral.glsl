// A Gaussian over 3x3 texels, times a Gaussian of the relative depth difference.
#include "keys.glsl"

const float SPATIAL_SIGMA = 0.6, DEPTH_SIGMA = 0.0075;

float gaussian(float squared, float sigma) { return exp(squared * (-0.5 / (sigma * sigma))); }

float upsample(ivec2 pixel) {
    vec2 offset = (vec2(pixel % SCALE) + 0.5) / float(SCALE) - 0.5;
    float key = keyAt(pixel), sum = 0.0, total = 0.0;
    [[unroll]] for (int i = 0; i < 9; i++) {
        ivec2 ring = ivec2(i % 3, i / 3) - 1, texel = pixel / SCALE + ring;
        vec2 r = vec2(ring) - offset;
        float gap = relativeGap(lowKey(texel), key);
        float weight = gaussian(dot(r, r), SPATIAL_SIGMA) * (gaussian(gap * gap, DEPTH_SIGMA) + 1e-6);
        sum += weight * lowSignal(texel);
        total += weight;
    }
    return sum / total;
}
