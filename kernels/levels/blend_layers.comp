#version 450
// Blends the results that an upsample made of a near and a far layer.
#include "common.glsl"
#include "guides.glsl"

INPUT(IN_LOW_KEYS, nearKeys);
INPUT(IN_SOURCES, farKeys);
INPUT(IN_SOURCES + 1, nearResult);
INPUT(IN_SOURCES + 2, farResult);
OUTPUT(OUT_PLANES, float, result);

float lowKey(ivec2 texel) {
    return FETCH(nearKeys, texelIndex(texel)).x;
}

float farKey(ivec2 texel) {
    return FETCH(farKeys, texelIndex(texel)).x;
}

#include "../strategies/library/layers.glsl"

void main() {
    ivec2 pixel = invocation();
    if (!inside(pixel, FULL_SIZE))
        return;
    float near = FETCH(nearResult, pixelIndex(pixel)).x,
          far = FETCH(farResult, pixelIndex(pixel)).x;
    float value = near + (far - near) * farShare(pixel);
    STORE(result, pixel, FULL_SIZE, value);
}
