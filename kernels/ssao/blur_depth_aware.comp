#version 450
// One pass of a depth-aware box blur, over taps `spacing` apart. Two passes make `separable`, and
// `staggered`, which is after Angelo Pesce, "Low-resolution effects with depth-aware upsampling".
#define OWN_FIELDS BLUR_FIELDS
#include "common.glsl"

INPUT(IN_KEYS, keys);
INPUT(IN_NORMALS, normalsX);
INPUT(IN_NORMALS + 1, normalsY);
INPUT(IN_NORMALS + 2, normalsZ);
INPUT(IN_SOURCES, noisy);
OUTPUT(OUT_PLANES, float, blurred);

// Where a tap's weight reaches 0: a relative depth difference, and a squared normal difference.
const float DEPTH_TOLERANCE = 0.05, NORMAL_TOLERANCE = 0.3;

// The normal, and the key in w.
vec4 guideAt(int at) {
    return vec4(FETCH(normalsX, at).x, FETCH(normalsY, at).x, FETCH(normalsZ, at).x,
                FETCH(keys, at).x);
}

float likeness(vec4 a, vec4 b) {
    vec3 turn = a.xyz - b.xyz;
    return max(1.0 - relativeGap(a.w, b.w) / DEPTH_TOLERANCE, 0.0) *
           max(1.0 - dot(turn, turn) / NORMAL_TOLERANCE, 0.0);
}

void main() {
    ivec2 texel = invocation();
    if (!inside(texel, LOW_SIZE))
        return;
    vec4 own = guideAt(texelIndex(texel));
    float sum = 0.0, total = 0.0;
    for (int j = -reachY; j <= reachY; j++)
        for (int i = -reachX; i <= reachX; i++) {
            ivec2 tap = texel + spacing * ivec2(i, j);
            int at = texelIndex(tap);
            float weight = likeness(own, guideAt(at));
            weight *= (i == 0 ? 1.0 : outerWeight) * (j == 0 ? 1.0 : outerWeight);
            weight *= float(inside(tap, LOW_SIZE));
            sum += weight * FETCH(noisy, at).x;
            total += weight;
        }
    STORE(blurred, texel, LOW_SIZE, sum / total);
}
