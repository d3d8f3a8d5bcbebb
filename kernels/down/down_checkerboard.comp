#version 450
// Farthest and nearest by turns, so that both sides of an edge keep a sample.
// After Angelo Pesce, "Low-resolution effects with depth-aware upsampling".
#include "downsample.glsl"

ivec2 pick(ivec2 texel) {
    return extreme(texel, ((texel.x + texel.y) & 1) == 0);
}
