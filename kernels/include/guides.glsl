// The full-resolution depth keys and normals, a pixel at a time.
INPUT(IN_KEYS, keys);
INPUT(IN_NORMALS, normalsX);
INPUT(IN_NORMALS + 1, normalsY);
INPUT(IN_NORMALS + 2, normalsZ);

float keyAt(ivec2 pixel) {
    return FETCH(keys, guideIndex(pixel)).x;
}

vec3 normalAt(ivec2 pixel) {
    if (!HAS_NORMALS)
        return vec3(0.0);
    int at = guideIndex(pixel);
    return vec3(FETCH(normalsX, at).x, FETCH(normalsY, at).x, FETCH(normalsZ, at).x);
}
