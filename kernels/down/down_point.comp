#version 450
// The top-left pixel of the block.
#include "downsample.glsl"

ivec2 pick(ivec2 texel) {
    return texel * SCALE;
}
