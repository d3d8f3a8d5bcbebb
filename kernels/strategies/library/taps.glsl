#include "keys.glsl"

// A pixel's four taps: its own texel, the horizontal neighbour, the vertical, the diagonal.
ivec2 tapOf(ivec2 p, int i) { return p / SCALE + (p % SCALE * 2 / SCALE * 2 - 1) * ivec2(i & 1, i >> 1); }

vec4 bilinearWeights(ivec2 pixel) {
    vec2 away = abs((vec2(pixel % SCALE) + 0.5) / float(SCALE) - 0.5), own = 1.0 - away;
    return vec4(own.x * own.y, away.x * own.y, own.x * away.y, away.x * away.y);
}

vec4 tapKeys(ivec2 p) { return vec4(lowKey(tapOf(p, 0)), lowKey(tapOf(p, 1)), lowKey(tapOf(p, 2)), lowKey(tapOf(p, 3))); }

float bilinear(ivec2 pixel) {
    precise vec2 centre = vec2(pixel) + 0.5;
    return lowSignalLinear(centre);
}

float weightedMean(ivec2 pixel, vec4 weights) {
    float sum = 0.0;
    [[unroll]] for (int i = 0; i < 4; i++) sum += weights[i] * lowSignal(tapOf(pixel, i));
    return sum / max(weights.x + weights.y + weights.z + weights.w, 1e-30);
}

// The first tap wins a tie.
float nearestDepth(ivec2 pixel, float key, vec4 keys) {
    precise vec4 gaps = abs(keys - key);
    float least = min(min(gaps.x, gaps.y), min(gaps.z, gaps.w));
    if (gaps.x == least) return lowSignal(tapOf(pixel, 0));
    if (gaps.y == least) return lowSignal(tapOf(pixel, 1));
    if (gaps.z == least) return lowSignal(tapOf(pixel, 2));
    return lowSignal(tapOf(pixel, 3));
}

bool allMatch(float key, vec4 k) { return keysMatch(k.x, key) && keysMatch(k.y, key) && keysMatch(k.z, key) && keysMatch(k.w, key); }

// One over each tap's relative depth difference.
vec4 closeness(float key, vec4 keys) { return 1.0 / (abs(keys - key) / max(abs(keys), max(abs(key), 1e-30)) + 0.001); }
