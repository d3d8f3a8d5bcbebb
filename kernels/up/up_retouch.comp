#version 450
// Linear, fetched where retouch_offsets points: away from the edge, into the pixel's own surface.
// After "Upscaling half resolution screen space effects".
#include "common.glsl"

INPUT(IN_LOW_SIGNAL, lowSignal);
INPUT_UINT(IN_PASSES, offsets);
INPUT_UINT(IN_PICKS, picks);
OUTPUT(OUT_PLANES, float, result);

// How far the fetch moves beside a straight edge, in texels.
const float CLEARANCE = 0.4;

// The bilinear footprint of a point `offset` texels from a texel's centre.
void footprint(ivec2 texel, vec2 offset, out ivec4 taps, out vec4 weights) {
    ivec2 first = texel + ivec2(floor(offset));
    vec2 far = fract(offset), near = 1.0 - far;
    taps = ivec4(texelIndex(first), texelIndex(first + ivec2(1, 0)),
                 texelIndex(first + ivec2(0, 1)), texelIndex(first + 1));
    weights = vec4(near.x * near.y, far.x * near.y, near.x * far.y, far.x * far.y);
}

void main() {
    ivec2 pixel = invocation();
    if (!inside(pixel, FULL_SIZE))
        return;
    ivec2 quad = ivec2(pixel.x >> 2, pixel.y), quads = ivec2(quadsInRow(width), height);
    uint code = FETCH(offsets, planeIndex(quad, quads)).x >> 8 * (pixel.x & 3);
    vec2 direction = (vec2(code & 15u, code >> 4 & 15u) - 3.0) * (1.0 / 3.0);

    ivec2 texel = pixel >> findMSB(SCALE);
    vec2 offset = (vec2(pixel & (SCALE - 1)) + 0.5) * texelsPerPixel() - 0.5;
    ivec4 taps;
    vec4 weights;
    footprint(texel, offset, taps, weights);
    if (direction != vec2(0.0)) {
        // The edge is cleared from where the taps were picked, not from their texels' centres.
        uvec4 codes = uvec4(FETCH_FOUR(picks, taps));
        vec2 picked = vec2(dot(vec4(codes & 7u), weights), dot(vec4(codes >> 3), weights));
        vec2 bias = (picked + 0.5) * texelsPerPixel() - 0.5;
        footprint(texel, offset + CLEARANCE * direction - bias, taps, weights);
    }
    result[pixelIndex(pixel)] = dot(FETCH_FOUR(lowSignal, taps), weights);
}
