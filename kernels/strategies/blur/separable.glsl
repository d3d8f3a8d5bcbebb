// A depth-aware box blur in two passes: horizontal, and then vertical.
#include "bounds.glsl"
#include "likeness.glsl"

// The result is in x.
vec4 blurAcross(ivec2 texel) {
    vec4 own = guideOf(texel);
    float sum = 0.0;
    float total = 0.0;
    for (int i = -BLUR_RADIUS; i <= BLUR_RADIUS; i++) {
        ivec2 tap = texel + ivec2(i, 0);
        float weight = likeness(own, guideOf(tap)) * float(hasTexel(tap));
        sum += weight * lowSignal(tap);
        total += weight;
    }
    return vec4(sum / total, 0.0, 0.0, 0.0);
}
TEXEL_PASS(lowAcross, blurAcross)

float denoise(ivec2 texel) {
    vec4 own = guideOf(texel);
    float sum = 0.0;
    float total = 0.0;
    for (int j = -BLUR_RADIUS; j <= BLUR_RADIUS; j++) {
        ivec2 tap = texel + ivec2(0, j);
        float weight = likeness(own, guideOf(tap)) * float(hasTexel(tap));
        sum += weight * lowAcross(tap).x;
        total += weight;
    }
    return sum / total;
}
