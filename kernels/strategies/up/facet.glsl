// Sees each of eight samples as a small facet, weights it by how near the pixel lies to that
// facet, and reads the plane through their values at the pixel.
#include "samples.glsl"
#include "fits.glsl"

// The slope of inverse depth per texel in xy, the inverse depth in z, and the value in w.
vec4 facetOfPick(ivec2 texel) {
    vec2 slope = lowSlope(texel) * float(SCALE);
    return vec4(slope, inverseDepth(lowKey(texel)), lowSignal(texel));
}
TEXEL_PASS(lowFacet, facetOfPick)

// The sample's normal in xyz, and its packed offset in w.
vec4 poseOfPick(ivec2 texel) {
    return vec4(lowNormal(texel), packOffset(lowPick(texel)));
}
TEXEL_PASS(lowPose, poseOfPick)

// A sample's weight is its distance to the power of -3. That distance is the squared offset in
// texels, plus what follows. This is always added: raise it to blend more evenly.
const float SOFTNESS = 1.0;
// What it costs the pixel to lie off the facet, by relative depth. Lower it if depth is coarse.
const float OFF_FACET = 2100.0;
// What a step in relative depth costs, even along the facet. Lower it to blend more on slopes.
const float OFF_DEPTH = 75.0;
// The most that those two can cost. Raise it to prefer the nearer of two wrong surfaces.
const float OFF_CAP = 160.0;
// What a right angle between normals costs. Lower it if they are normal-mapped.
const float OFF_NORMAL = 80.0;

// Holds the fitted slope back where the samples lie in a line. Raise it if edges overshoot.
const float RIDGE = 0.01;
// The same where no sample suits the pixel. Raise it if thin objects sparkle.
const float WEAK_RIDGE = 0.0005;

float upsample(ivec2 pixel) {
    float q = inverseDepth(keyAt(pixel));
    float costPerGap = OFF_FACET / max(q, 1e-30); // finite even in the sky, where q is 0

    // The normals cost OFF_NORMAL * dot(n, n - tap's n). All taps share the first half of that.
    vec3 normal = normalAt(pixel);
    vec3 facing = OFF_NORMAL * normal;
    float base = SOFTNESS + dot(facing, normal);

    ivec2 middle = ivec2(uvec2(pixel) / uint(SCALE));
    ivec2 within = pixel & (SCALE - 1);
    ivec2 side = 2 * ivec2(uvec2(2 * within) / uint(SCALE)) - 1; // -1 or 1, to the nearer texels
    vec2 inside = vec2(within) / float(SCALE);
    Fit fit = emptyFit();

    // 3x3 texels, without the farthest corner.
    [[unroll]] for (int i = 0; i < 8; i++) {
        ivec2 ring = side * (1 - ivec2(i % 3, i / 3));
        vec4 facet = lowFacet(middle + ring);
        vec4 pose = lowPose(middle + ring);
        vec2 offset = unpackOffset(pose.w) * (1.0 / float(SCALE)) + (vec2(ring) - inside);

        float rise = facet.z - q;
        float gap = abs(dot(facet.xy, offset) - rise) + (OFF_DEPTH / OFF_FACET) * abs(rise);
        float apart = min(base + gap * costPerGap, base + OFF_CAP);
        apart = apart - facing.x * pose.x - facing.y * pose.y - facing.z * pose.z;

        float nearness = 1.0 / (apart + offset.x * offset.x + offset.y * offset.y);
        addSample(fit, nearness * nearness * nearness, offset, facet.w);
    }
    return fitted(fit, RIDGE, WEAK_RIDGE);
}
