#version 450
// Linear, fetched where retouch_offsets points: away from the edge, into the pixel's own surface.
// After "Upscaling half resolution screen space effects".
#include "upsample.glsl"

INPUT_UINT(6, offsets);
INPUT_UINT(7, picks);

// How far the fetch moves beside a straight edge, in texels.
const float CLEARANCE = 0.4;

// Where the taps were picked, from their texels' centres. An edge is cleared from there.
vec2 pickBias(Pixel p) {
    uvec4 codes = uvec4(FETCH_TAPS(picks, p.taps));
    vec2 mean = vec2(dot(vec4(codes & 7u), p.bilinear), dot(vec4(codes >> 3), p.bilinear));
    return (mean + 0.5) * texelsPerPixel() - 0.5;
}

float upsample(Pixel p) {
    ivec2 quad = ivec2(invocation().x, p.at.y), quads = ivec2(quadsInRow(width), height);
    uint code = texelFetch(offsets, planeIndex(quad, quads)).x >> 8 * (p.at.x & 3);
    vec2 direction = (vec2(code & 15u, code >> 4 & 15u) - 3.0) * (1.0 / 3.0);
    vec2 moved = CLEARANCE * direction - pickBias(p);
    vec2 offset = p.offset + (direction == vec2(0.0) ? vec2(0.0) : moved);

    ivec2 first = p.texel + ivec2(floor(offset));
    ivec4 taps = ivec4(texelIndex(first), texelIndex(first + ivec2(1, 0)),
                       texelIndex(first + ivec2(0, 1)), texelIndex(first + 1));
    vec4 values = FETCH_TAPS(lowSignal, taps);
    vec2 rows = mix(values.xz, values.yw, fract(offset.x));
    return mix(rows.x, rows.y, fract(offset.y));
}
