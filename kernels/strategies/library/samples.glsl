#include "slopes.glsl"

// The slope of inverse depth per pixel, in x and y. It is zero in the sky.
vec2 slopeAt(ivec2 pixel) {
    float key = keyAt(pixel);
    float q = inverseDepth(key);
    vec2 slope = vec2(slopeAlong(pixel, ivec2(1, 0), q), slopeAlong(pixel, ivec2(0, 1), q));
    return slope * float(!isSky(key));
}

// A pick's offset in its block as one float: x + y / 8. No block is over 8 pixels high.
float packOffset(ivec2 picked) {
    return dot(vec2(picked & (SCALE - 1)), vec2(1.0, 0.125));
}

// The offset in pixels, from what packOffset gave.
vec2 unpackOffset(float code) {
    return vec2(floor(code), 8.0 * fract(code));
}
