#version 450
// One pass of a depth-aware box blur, over taps `spacing` apart. Two passes make `separable`, and
// `staggered`, which is after Angelo Pesce, "Low-resolution effects with depth-aware upsampling".
#define OWN_PARAMS                                                                                 \
    int reachX, reachY, spacing;                                                                   \
    float outerWeight;
#include "common.glsl"

INPUT(0, keys);
INPUT(1, noisy);
OUTPUT(0, blurred);

const float TOLERANCE = 0.05; // the relative depth difference at which a tap's weight reaches 0

void main() {
    ivec2 texel = invocation();
    if (!inside(texel, LOW_SIZE))
        return;
    float key = texelFetch(keys, texelIndex(texel)).x, sum = 0.0, total = 0.0;
    for (int j = -reachY; j <= reachY; j++)
        for (int i = -reachX; i <= reachX; i++) {
            ivec2 tap = texel + spacing * ivec2(i, j);
            int at = texelIndex(tap);
            float weight = max(1.0 - relativeGap(texelFetch(keys, at).x, key) / TOLERANCE, 0.0);
            weight *= (i == 0 ? 1.0 : outerWeight) * (j == 0 ? 1.0 : outerWeight);
            weight *= float(inside(tap, LOW_SIZE));
            sum += weight * texelFetch(noisy, at).x;
            total += weight;
        }
    blurred[texelIndex(texel)] = sum / total;
}
