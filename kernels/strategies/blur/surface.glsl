// A Gaussian blur that follows the geometry: each sample stands where it was picked, and counts
// less the farther it lies off the centre's plane or turns from its normal.
#include "bounds.glsl"
#include "keys.glsl"

// The Gaussian's width, as a share of the reach. Raise it for a noisier signal.
const float SIGMA = 0.5;
// What it costs a sample to lie off the centre's plane. Lower it if the depth is coarse.
const float OFF_PLANE = 300.0;
// What a step in relative depth costs, even along the plane. Lower it to blend more on slopes.
const float DEPTH_STEP = 30.0;
// What a difference of normals costs. Lower it if they are normal-mapped.
const float NORMAL_TURN = 12.0;

// The normal in xyz, and the inverse depth in w.
vec4 shapeOf(ivec2 texel) {
    return vec4(lowNormal(texel), inverseDepth(lowKey(texel)));
}

float denoise(ivec2 texel) {
    const float MOST_BY_DEPTH = 1e6; // it only keeps the sum finite beside the sky

    // A Gaussian needs more room than a box.
    int reach = BLUR_RADIUS > 0 ? BLUR_RADIUS + 1 : 0;
    float sigma = SIGMA * float(max(reach, 1) * SCALE);
    if (isSky(lowKey(texel)))
        return lowSignal(texel);

    ivec2 pixel = lowPick(texel);
    vec4 own = shapeOf(texel);
    vec2 slope = lowSlope(texel);
    float sum = 0.0;
    float total = 0.0;
    for (int j = -reach; j <= reach; j++) {
        for (int i = -reach; i <= reach; i++) {
            ivec2 tap = texel + ivec2(i, j);
            vec4 change = shapeOf(tap) - own;
            vec2 apart = vec2(lowPick(tap) - pixel);

            float offPlane = OFF_PLANE * abs(dot(slope, apart) - change.w);
            float depth = offPlane + DEPTH_STEP * abs(change.w);
            float byDepth = min(depth / max(own.w, 1e-30), MOST_BY_DEPTH);
            float mismatch = byDepth + NORMAL_TURN * dot(change.xyz, change.xyz);

            float weight = exp(-0.5 * dot(apart, apart) / (sigma * sigma)) / (1.0 + mismatch);
            weight = hasTexel(tap) ? weight : 0.0;
            sum += weight * lowSignal(tap);
            total += weight;
        }
    }
    return sum / total;
}
