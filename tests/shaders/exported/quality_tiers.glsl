// Settings as an engine's permutation system leaves them, with a pass that one of them turns on.
#version 450 core
#extension GL_EXT_control_flow_attributes : enable
#ifdef ENGINE_BUILD
#  include "Shaders/Common.glsl"
layout(set = 1, binding = 0) uniform sampler2D occlusion;
#endif

#define TIER (SCALE / 2)
#define UNROLL [[unroll]]
#if TIER > 1
PARAM(spread, 0.75) // wider texels need it
#  define TAPS 3
#else
PARAM(spread, 0.25)
#  define TAPS 2
#endif

#if TAPS == 3
vec4 smoothed(ivec2 t) { return vec4(0.5 * (lowSignal(t) + lowSignal(t + 1))); }
TEXEL_PASS(lowSmoothed, smoothed)
#  define TAP(t) lowSmoothed(t).x
#else
#  define TAP(t) lowSignal(t)
#endif

const float falloff = 1.0 / (2.0 * spread * spread);

float upsample(ivec2 p) {
    float sum = 0.0, total = 0.0;
    UNROLL
    for (int i = 0; i < TAPS; i++)
#if TIER > 1
        if (i != 1) {
#else
        if (i >= 0) {
#endif
            float weight = exp(-falloff * float(i) * DEPTH_THRESHOLD);
            sum += weight * TAP(
                p / SCALE + i);
            total += weight;
        }
    return sum / total;
}
