#version 450
// Linear, fetched where retouch_offsets points: away from the edge, into the pixel's own surface.
// After "Upscaling half resolution screen space effects".
#include "upsample.glsl"

INPUT_UINT(6, offsets);

// How far the fetch moves beside a straight edge, in texels.
const float CLEARANCE = 0.75;

float upsample(Pixel p) {
    ivec2 quad = ivec2(invocation().x, p.at.y), quads = ivec2(quadsInRow(width), height);
    uint code = texelFetch(offsets, planeIndex(quad, quads)).x >> 8 * (p.at.x & 3);
    vec2 offset = p.offset + (vec2(code & 15u, code >> 4 & 15u) - 3.0) * (CLEARANCE / 3.0);
    ivec2 first = p.texel + ivec2(floor(offset));
    ivec4 taps = ivec4(texelIndex(first), texelIndex(first + ivec2(1, 0)),
                       texelIndex(first + ivec2(0, 1)), texelIndex(first + 1));
    vec4 values = FETCH_TAPS(lowSignal, taps);
    vec2 rows = mix(values.xz, values.yw, fract(offset.x));
    return mix(rows.x, rows.y, fract(offset.y));
}
