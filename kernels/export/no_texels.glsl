// This pass sees only the full-resolution depth and normals.
float lowKey(ivec2 texel) {
    return 0.0;
}

// This pass sees only the full-resolution depth and normals.
float lowDepth(ivec2 texel) {
    return hr_depthOf(0.0);
}

// This pass sees only the full-resolution depth and normals.
vec3 lowNormal(ivec2 texel) {
    return vec3(0.0, 0.0, 0.0);
}

// This pass sees only the full-resolution depth and normals.
float lowSignal(ivec2 texel) {
    return 0.0;
}

// This pass sees only the full-resolution depth and normals.
float lowSignalLinear(vec2 place) {
    return 0.0;
}

