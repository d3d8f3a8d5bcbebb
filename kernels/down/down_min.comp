#version 450
// The nearest pixel of the block.
#include "downsample.glsl"

ivec2 pick(ivec2 texel) {
    return extreme(texel, false);
}
