#include "keys.glsl"

// A pixel seen as a small piece of a plane.
struct Patch {
    vec2 at;    // in pixels
    float q;    // inverse depth
    vec2 slope; // of q, per pixel
    vec3 normal;
};

// The steeper side may cross an edge.
float slopeAlong(ivec2 pixel, ivec2 axis, float q) {
    float before = q - inverseDepth(keyAt(pixel - axis)), after = inverseDepth(keyAt(pixel + axis)) - q;
    return abs(before) < abs(after) ? before : after;
}

Patch patchAt(ivec2 pixel) {
    float key = keyAt(pixel), q = inverseDepth(key);
    vec2 slope = vec2(slopeAlong(pixel, ivec2(1, 0), q), slopeAlong(pixel, ivec2(0, 1), q));
    Patch p = {vec2(pixel), q, slope * float(!isSky(key)), normalAt(pixel)};
    return p;
}

const float OFF_OWN_PLANE = 450.0, OFF_SAMPLE_PLANE = 1800.0;
const float DEPTH_STEP = 75.0, DEPTH_CAP = 330.0, NORMAL_TURN = 40.0;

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

bool hasTexel(ivec2 t) { return t.x >= 0 && t.y >= 0 && t.x < lowSize().x && t.y < lowSize().y; }
