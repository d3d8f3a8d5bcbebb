// The top-left pixel of the block.

ivec2 pick(ivec2 texel) {
    return texel * SCALE;
}
