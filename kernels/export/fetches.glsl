ivec2 fullSize() {
    RETURN_SIZE(depth)
}

ivec2 lowSize() {
    return (fullSize() + SCALE - 1) / SCALE;
}

ivec2 hr_inFrame(ivec2 pixel) {
    return clamp(pixel, ivec2(0, 0), fullSize() - 1);
}

ivec2 hr_inLow(ivec2 texel) {
    return clamp(texel, ivec2(0, 0), lowSize() - 1);
}

// The nearest pixel that is both in the texel's block and in the frame.
ivec2 hr_inBlock(ivec2 pixel, ivec2 texel) {
    return hr_inFrame(clamp(pixel, texel * SCALE, texel * SCALE + SCALE - 1));
}

// A pick is stored as its offset in its block: x + 8y.
uint hr_packPick(ivec2 pixel) {
    ivec2 offset = pixel & (SCALE - 1);
    return uint(offset.x + 8 * offset.y);
}

ivec2 hr_unpackPick(ivec2 texel, uint code) {
    return texel * SCALE + ivec2(code & 7u, code >> 3);
}

float keyAt(ivec2 pixel) {
    return hr_keyOf(FETCH(depth, hr_inFrame(pixel)));
}

float depthAt(ivec2 pixel) {
    return hr_depthOf(keyAt(pixel));
}

vec3 normalAt(ivec2 pixel) {
    return FETCH(normal, hr_inFrame(pixel)).xyz;
}

// To use surface IDs, fetch them here, and set HAS_IDS.
uint idAt(ivec2 pixel) {
    return 0u;
}

