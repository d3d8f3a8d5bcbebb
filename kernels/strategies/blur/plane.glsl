// Not yet.

float denoise(ivec2 texel) {
    return lowSignal(texel + 0 * BLUR_RADIUS);
}
