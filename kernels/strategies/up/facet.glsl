// Sees each of eight samples as a small facet, weights it by how near the pixel lies to that
// facet, and reads the plane through their values at the pixel.
#include "patches.glsl"
#include "fits.glsl"

const float SOFTNESS = 1.0; // larger blends more evenly
const float OFF_FACET = 2100.0, OFF_DEPTH = 75.0, OFF_CAP = 160.0, OFF_NORMAL = 80.0;
const float RIDGE = 0.01, WEAK_RIDGE = 0.0005;

// The slope of inverse depth across a texel, the inverse depth, and the sample's value.
vec4 facetOfPick(ivec2 texel) {
    Patch p = patchAt(lowPick(texel));
    return vec4(p.slope * float(SCALE), p.q, lowSignal(texel));
}
TEXEL_PASS(lowFacet, facetOfPick)

// The normal, and the pick's place in its block as x + y / 8.
vec4 poseOfPick(ivec2 texel) {
    return vec4(lowNormal(texel), dot(vec2(lowPick(texel) & (SCALE - 1)), vec2(1.0, 0.125)));
}
TEXEL_PASS(lowPose, poseOfPick)

float upsample(ivec2 pixel) {
    float q = inverseDepth(keyAt(pixel)), relative = OFF_FACET / max(q, 1e-30);
    vec3 normal = normalAt(pixel), facing = OFF_NORMAL * normal;
    float base = SOFTNESS + dot(facing, normal);
    ivec2 within = pixel & (SCALE - 1), side = (within & (SCALE / 2)) * 4 / SCALE - 1;
    ivec2 middle = pixel >> (SCALE == 8 ? 3 : SCALE / 2);
    vec2 inside = vec2(within) / float(SCALE);
    Fit fit = emptyFit();
    [[unroll]] for (int i = 0; i < 8; i++) { // 3x3 texels without the farthest
        ivec2 ring = side * (1 - ivec2(i % 3, i / 3));
        vec4 facet = lowFacet(middle + ring), pose = lowPose(middle + ring);
        vec2 offset = vec2(floor(pose.w), fract(pose.w)) * (vec2(1.0, 8.0) / float(SCALE)) + (vec2(ring) - inside);
        float rise = facet.z - q, gap = abs(dot(facet.xy, offset) - rise) + (OFF_DEPTH / OFF_FACET) * abs(rise);
        // Capped, since one wrong surface is as bad as another.
        float apart = min(base + gap * relative, base + OFF_CAP) - facing.x * pose.x - facing.y * pose.y - facing.z * pose.z;
        float nearness = 1.0 / (apart + offset.x * offset.x + offset.y * offset.y);
        addSample(fit, nearness * nearness * nearness, offset, facet.w);
    }
    return fitted(fit, RIDGE, WEAK_RIDGE);
}
