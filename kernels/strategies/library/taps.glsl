#include "keys.glsl"

// A pixel's four taps, for i from 0 to 3: its own texel, and the nearest one beside it
// horizontally, vertically and diagonally.
ivec2 tapOf(ivec2 pixel, int i) {
    ivec2 inSecondHalf = (pixel & (SCALE - 1)) * 2 / SCALE;
    ivec2 side = inSecondHalf * 2 - 1;
    return pixel / SCALE + side * ivec2(i & 1, i >> 1);
}

// Of the four taps, in their order.
vec4 bilinearWeights(ivec2 pixel) {
    vec2 away = abs((vec2(pixel & (SCALE - 1)) + 0.5) / float(SCALE) - 0.5);
    vec2 own = 1.0 - away;
    return vec4(own.x * own.y, away.x * own.y, own.x * away.y, away.x * away.y);
}

vec4 tapKeys(ivec2 pixel) {
    return vec4(lowKey(tapOf(pixel, 0)), lowKey(tapOf(pixel, 1)),
                lowKey(tapOf(pixel, 2)), lowKey(tapOf(pixel, 3)));
}

// One filtered fetch, at the pixel's centre.
float bilinear(ivec2 pixel) {
    precise vec2 centre = vec2(pixel) + 0.5;
    return lowSignalLinear(centre);
}

// Of the four taps. The 1e-30 only keeps zero weights from being divided by.
float weightedMean(ivec2 pixel, vec4 weights) {
    float sum = 0.0;
    [[unroll]] for (int i = 0; i < 4; i++)
        sum += weights[i] * lowSignal(tapOf(pixel, i));
    return sum / max(weights.x + weights.y + weights.z + weights.w, 1e-30);
}

// The tap whose key is closest to `key`. The first wins a tie.
float nearestDepth(ivec2 pixel, float key, vec4 keys) {
    precise vec4 gaps = abs(keys - key);
    float least = min(min(gaps.x, gaps.y), min(gaps.z, gaps.w));
    if (gaps.x == least)
        return lowSignal(tapOf(pixel, 0));
    if (gaps.y == least)
        return lowSignal(tapOf(pixel, 1));
    if (gaps.z == least)
        return lowSignal(tapOf(pixel, 2));
    return lowSignal(tapOf(pixel, 3));
}

bool allMatch(float key, vec4 keys) {
    return keysMatch(keys.x, key) && keysMatch(keys.y, key) &&
           keysMatch(keys.z, key) && keysMatch(keys.w, key);
}

// One over each tap's relative depth difference.
vec4 closeness(float key, vec4 keys) {
    // Differences well under this all count alike. Raise it to blend more on slopes.
    const float SAME_DEPTH = 0.001;
    vec4 larger = max(abs(keys), max(abs(key), 1e-30)); // never 0, even in the sky
    return 1.0 / (abs(keys - key) / larger + SAME_DEPTH);
}
