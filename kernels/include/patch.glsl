// What `cover` and `surface` share: a pixel seen as a small piece of a plane, and how badly one
// such patch stands in for another.
#include "guides.glsl"

const float OFF_OWN_PLANE = 450.0;
const float OFF_SAMPLE_PLANE = 1800.0;
const float DEPTH_STEP = 75.0;
const float DEPTH_CAP = 330.0;
const float NORMAL_TURN = 40.0;

struct Patch {
    vec2 at;    // in pixels
    float q;    // inverse depth
    vec2 slope; // of q, per pixel
    vec3 normal;
};

// The steeper side may cross an edge.
float gentler(float a, float b) {
    return abs(a) < abs(b) ? a : b;
}

Patch patchAt(ivec2 pixel) {
    pixel = min(pixel, FULL_SIZE - 1);
    float key = keyAt(pixel), q = inverseDepth(key);
    float left = inverseDepth(keyAt(pixel - ivec2(1, 0)));
    float right = inverseDepth(keyAt(pixel + ivec2(1, 0)));
    float above = inverseDepth(keyAt(pixel - ivec2(0, 1)));
    float below = inverseDepth(keyAt(pixel + ivec2(0, 1)));
    vec2 slope = vec2(gentler(q - left, right - q), gentler(q - above, below - q));
    return Patch(vec2(pixel), q, isSky(key) ? vec2(0.0) : slope, normalAt(pixel));
}

// From pixel `p` to sample `t`, in texels.
vec2 offsetTo(Patch p, Patch t) {
    return (t.at - p.at) * texelsPerPixel();
}

// 0 for two patches of one plane that faces the camera; hundreds across a silhouette.
float mismatch(Patch p, Patch t) {
    vec2 delta = t.at - p.at;
    float rise = t.q - p.q;
    float depth = OFF_OWN_PLANE * abs(dot(p.slope, delta) - rise) +
                  OFF_SAMPLE_PLANE * abs(dot(t.slope, delta) - rise) + DEPTH_STEP * abs(rise);
    // Relative to the nearer patch, and levelling off: one wrong surface is as bad as another.
    depth /= max(max(p.q, t.q), 1e-30) + depth * (1.0 / DEPTH_CAP);
    vec3 turn = p.normal - t.normal;
    return depth + NORMAL_TURN * dot(turn, turn);
}
