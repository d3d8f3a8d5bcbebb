#include "keys.glsl"

// The relative depth difference at which a tap's weight reaches 0. Raise it if slopes stay noisy.
const float DEPTH_TOLERANCE = 0.05;
// The same for the squared difference of normals: 32 degrees. Raise it if they are normal-mapped.
const float NORMAL_TOLERANCE = 0.3;

// The normal in xyz, and the key in w.
vec4 guideOf(ivec2 texel) {
    return vec4(lowNormal(texel), lowKey(texel));
}

// From 1 for two texels of one surface, to 0.
float likeness(vec4 a, vec4 b) {
    vec3 turn = a.xyz - b.xyz;
    float byDepth = max(1.0 - relativeGap(a.w, b.w) / DEPTH_TOLERANCE, 0.0);
    float byNormal = max(1.0 - dot(turn, turn) / NORMAL_TOLERANCE, 0.0);
    return byDepth * byNormal;
}
