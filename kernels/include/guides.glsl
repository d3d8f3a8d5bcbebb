// The full-resolution depth keys and normals, a pixel at a time.
INPUT(0, keys);
INPUT(1, normalsX);
INPUT(2, normalsY);
INPUT(3, normalsZ);

float keyAt(ivec2 pixel) {
    return texelFetch(keys, pixelIndex(pixel)).x;
}

vec3 normalAt(ivec2 pixel) {
    if (!HAS_NORMALS)
        return vec3(0.0);
    int at = pixelIndex(pixel);
    return vec3(texelFetch(normalsX, at).x, texelFetch(normalsY, at).x, texelFetch(normalsZ, at).x);
}
