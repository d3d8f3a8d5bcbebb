float lowKey(ivec2 texel) {
    return FETCH(lowKey, hr_inLow(texel));
}

float lowDepth(ivec2 texel) {
    return hr_depthOf(lowKey(texel));
}

vec3 lowNormal(ivec2 texel) {
    return FETCH(lowNormal, hr_inLow(texel)).xyz;
}

float lowSignal(ivec2 texel) {
    return FETCH(lowSignal, hr_inLow(texel));
}

// A bilinear fetch, at a place in full-resolution pixels.
float lowSignalLinear(vec2 place) {
    return FILTER(lowSignal, place / vec2(SCALE * lowSize()));
}

