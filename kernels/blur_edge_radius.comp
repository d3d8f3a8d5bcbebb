#version 450
// A plain box blur whose radius is multiplied by the edge channel; it reads no depth.
// After "SSAO Blurring: Making It Less Smart But Low In Carbohydrates".
#define OWN_PARAMS int reach;
#include "common.glsl"

INPUT(4, noisy);
INPUT(5, edges);
OUTPUT(0, blurred);

void main() {
    ivec2 texel = invocation();
    if (!inside(texel, LOW_SIZE))
        return;
    float radius = float(reach) * texelFetch(edges, texelIndex(texel)).x, sum = 0.0, total = 0.0;
    for (int j = -reach; j <= reach; j++)
        for (int i = -reach; i <= reach; i++) {
            ivec2 tap = texel + ivec2(i, j);
            vec2 covered = clamp(radius + 1.0 - abs(vec2(i, j)), 0.0, 1.0);
            float weight = covered.x * covered.y * float(inside(tap, LOW_SIZE));
            sum += weight * texelFetch(noisy, texelIndex(tap)).x;
            total += weight;
        }
    blurred[texelIndex(texel)] = sum / total;
}
