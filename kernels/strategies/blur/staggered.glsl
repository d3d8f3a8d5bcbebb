// A small depth-aware box, and then 3x3 of those boxes side by side. It avoids the streaks of a
// separable blur. After Angelo Pesce, "Low-resolution effects with depth-aware upsampling".
#include "bounds.glsl"
#include "likeness.glsl"

// How far the small box reaches, so that three of them span the whole width.
int boxReach() {
    return (BLUR_RADIUS + 1) / 3;
}

// The result is in x.
vec4 blurBox(ivec2 texel) {
    vec4 own = guideOf(texel);
    float sum = 0.0;
    float total = 0.0;
    for (int j = -boxReach(); j <= boxReach(); j++) {
        for (int i = -boxReach(); i <= boxReach(); i++) {
            ivec2 tap = texel + ivec2(i, j);
            float weight = likeness(own, guideOf(tap)) * float(hasTexel(tap));
            sum += weight * lowSignal(tap);
            total += weight;
        }
    }
    return vec4(sum / total, 0.0, 0.0, 0.0);
}
TEXEL_PASS(lowBox, blurBox)

float denoise(ivec2 texel) {
    // The outer boxes count for just so much that the width is 2 * BLUR_RADIUS + 1.
    int side = 2 * boxReach() + 1;
    float outer = float(BLUR_RADIUS - boxReach()) / float(side);

    vec4 own = guideOf(texel);
    float sum = 0.0;
    float total = 0.0;
    for (int j = -1; j <= 1; j++) {
        for (int i = -1; i <= 1; i++) {
            ivec2 tap = texel + side * ivec2(i, j);
            float weight = likeness(own, guideOf(tap));
            weight *= (i == 0 ? 1.0 : outer) * (j == 0 ? 1.0 : outer);
            weight *= float(hasTexel(tap));
            sum += weight * lowBox(tap).x;
            total += weight;
        }
    }
    return sum / total;
}
