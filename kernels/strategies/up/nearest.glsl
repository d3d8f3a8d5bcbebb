// The pixel's own texel.

float upsample(ivec2 pixel) {
    return lowSignal(pixel / SCALE);
}
