float lowKey(ivec2 texel) {
    return FETCH(lowKey, hr_inLow(texel));
}

float lowDepth(ivec2 texel) {
    return hr_depthOf(lowKey(texel));
}

vec3 lowNormal(ivec2 texel) {
    return FETCH(lowNormal, hr_inLow(texel)).xyz;
}

