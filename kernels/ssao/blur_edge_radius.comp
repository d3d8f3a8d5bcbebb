#version 450
// A plain box blur whose radius is multiplied by the edge channel; it reads no depth.
// After "SSAO Blurring: Making It Less Smart But Low In Carbohydrates".
#define OWN_FIELDS BLUR_FIELDS
#include "common.glsl"

INPUT(IN_SOURCES, noisy);
INPUT(IN_EDGES, edges);
OUTPUT(OUT_PLANES, float, blurred);

void main() {
    ivec2 texel = invocation();
    if (!inside(texel, LOW_SIZE))
        return;
    float radius = float(reachX) * FETCH(edges, texelIndex(texel)).x, sum = 0.0, total = 0.0;
    for (int j = -reachY; j <= reachY; j++)
        for (int i = -reachX; i <= reachX; i++) {
            ivec2 tap = texel + ivec2(i, j);
            vec2 covered = clamp(radius + 1.0 - abs(vec2(i, j)), 0.0, 1.0);
            float weight = covered.x * covered.y * float(inside(tap, LOW_SIZE));
            sum += weight * FETCH(noisy, texelIndex(tap)).x;
            total += weight;
        }
    STORE(blurred, texel, LOW_SIZE, sum / total);
}
