#include "bounds.glsl"
#include "slopes.glsl"

// A pixel seen as a small piece of a plane.
struct Patch {
    vec2 at;    // in pixels
    float q;    // inverse depth
    vec2 slope; // of q, per pixel
    vec3 normal;
};

Patch patchAt(ivec2 pixel) {
    float key = keyAt(pixel);
    float q = inverseDepth(key);
    vec2 slope = vec2(slopeAlong(pixel, ivec2(1, 0), q), slopeAlong(pixel, ivec2(0, 1), q));
    Patch made = {vec2(pixel), q, slope * float(!isSky(key)), normalAt(pixel)};
    return made;
}

// What it costs the sample to lie off the pixel's plane. Raise it for sharper creases.
const float OFF_OWN_PLANE = 450.0;
// What it costs the pixel to lie off the sample's plane. Lower it if the depth is noisy.
const float OFF_SAMPLE_PLANE = 1800.0;
// What a step in depth costs, even along one plane. Lower it to blend more on steep slopes.
const float DEPTH_STEP = 75.0;
// Where those three level off together. Raise it to prefer the nearer of two wrong surfaces.
const float DEPTH_CAP = 330.0;
// What a difference of normals costs. Lower it if they are normal-mapped.
const float NORMAL_TURN = 40.0;

// How badly the sample t stands in for the pixel p: 0 on one plane that faces the camera, and
// hundreds across a silhouette.
float mismatch(Patch p, Patch t) {
    vec2 delta = t.at - p.at;
    float rise = t.q - p.q;
    float offOwnPlane = OFF_OWN_PLANE * abs(dot(p.slope, delta) - rise);
    float offSamplePlane = OFF_SAMPLE_PLANE * abs(dot(t.slope, delta) - rise);
    float depth = offOwnPlane + offSamplePlane + DEPTH_STEP * abs(rise);

    // Relative to the nearer patch, and levelling off: one wrong surface is as bad as another.
    float nearer = max(max(p.q, t.q), 1e-30); // never 0, even for two skies
    depth /= nearer + depth * (1.0 / DEPTH_CAP);

    vec3 turn = p.normal - t.normal;
    return depth + NORMAL_TURN * dot(turn, turn);
}
