#version 450
// A Gaussian blur that follows the geometry: each sample stands where it was picked, and counts
// less the farther it lies off the centre's plane or turns from its normal.
#define OWN_FIELDS BLUR_FIELDS
#include "common.glsl"
#include "guides.glsl"

INPUT_UINT(IN_PICKS, picks);
INPUT(IN_LOW_KEYS, lowKeys);
INPUT(IN_LOW_NORMALS, lowNormalsX);
INPUT(IN_LOW_NORMALS + 1, lowNormalsY);
INPUT(IN_LOW_NORMALS + 2, lowNormalsZ);
INPUT(IN_SOURCES, noisy);
OUTPUT(OUT_PLANES, float, blurred);

const float SIGMA = 0.5; // of the reach
const float OFF_PLANE = 300.0, DEPTH_STEP = 30.0, NORMAL_TURN = 12.0;

float inverseDepth(float key) {
    return key > 0.0 ? 1.0 / key : -key;
}

ivec2 placeOf(ivec2 texel) {
    return SCALE == 1 ? texel : pickedPixel(texel, FETCH(picks, texelIndex(texel)).x);
}

// The normal, and the inverse depth in w.
vec4 shapeAt(int at) {
    return vec4(FETCH(lowNormalsX, at).x, FETCH(lowNormalsY, at).x, FETCH(lowNormalsZ, at).x,
                inverseDepth(FETCH(lowKeys, at).x));
}

// The steeper side may cross an edge.
float slopeAlong(ivec2 pixel, ivec2 axis, float q) {
    float before = q - inverseDepth(keyAt(pixel - axis));
    float after = inverseDepth(keyAt(pixel + axis)) - q;
    return abs(before) < abs(after) ? before : after;
}

void main() {
    ivec2 texel = invocation();
    if (!inside(texel, LOW_SIZE))
        return;
    ivec2 pixel = placeOf(texel);
    vec4 own = shapeAt(texelIndex(texel));
    vec2 slope = vec2(slopeAlong(pixel, ivec2(1, 0), own.w), slopeAlong(pixel, ivec2(0, 1), own.w));
    float sigma = SIGMA * float(max(reachX, 1) * SCALE), sum = 0.0, total = 0.0;
    bool sky = isSky(keyAt(pixel));
    for (int j = -reachY; j <= reachY; j++)
        for (int i = -reachX; i <= reachX; i++) {
            ivec2 tap = texel + ivec2(i, j);
            int at = texelIndex(tap);
            vec4 other = shapeAt(at), change = other - own;
            vec2 apart = vec2(placeOf(tap) - pixel);
            float depth =
                OFF_PLANE * abs(dot(slope, apart) - change.w) + DEPTH_STEP * abs(change.w);
            float mismatch =
                min(depth / max(own.w, 1e-30), 1e6) + NORMAL_TURN * dot(change.xyz, change.xyz);
            float weight = exp(-0.5 * dot(apart, apart) / (sigma * sigma)) / (1.0 + mismatch);
            weight = inside(tap, LOW_SIZE) && (!sky || tap == texel) ? weight : 0.0;
            sum += weight * FETCH(noisy, at).x;
            total += weight;
        }
    STORE(blurred, texel, LOW_SIZE, sum / total);
}
