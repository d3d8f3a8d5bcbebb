// A plain box blur whose radius is multiplied by the edge channel of halfres's own SSAO. It reads
// no depth. After "SSAO Blurring: Making It Less Smart But Low In Carbohydrates".
#include "bounds.glsl"

float denoise(ivec2 texel) {
    float radius = float(BLUR_RADIUS) * hr_lowEdges(texel);
    float sum = 0.0;
    float total = 0.0;
    for (int j = -BLUR_RADIUS; j <= BLUR_RADIUS; j++) {
        for (int i = -BLUR_RADIUS; i <= BLUR_RADIUS; i++) {
            ivec2 tap = texel + ivec2(i, j);
            vec2 covered = clamp(radius + 1.0 - abs(vec2(i, j)), 0.0, 1.0);
            float weight = covered.x * covered.y * float(hasTexel(tap));
            sum += weight * lowSignal(tap);
            total += weight;
        }
    }
    return sum / total;
}
