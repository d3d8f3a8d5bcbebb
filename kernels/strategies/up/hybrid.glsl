// Linear where the taps' normals agree, else nearest-depth. After Eleni Stea.
#include "taps.glsl"

bool normalsAgree(ivec2 pixel) {
    vec3 own = lowNormal(tapOf(pixel, 0));
    vec3 a = lowNormal(tapOf(pixel, 1));
    vec3 b = lowNormal(tapOf(pixel, 2));
    vec3 c = lowNormal(tapOf(pixel, 3));

    // Three dot products, written out so that every device rounds them alike.
    precise vec3 dots = own.x * vec3(a.x, b.x, c.x) +
                        own.y * vec3(a.y, b.y, c.y) +
                        own.z * vec3(a.z, b.z, c.z);
    return min(min(dots.x, dots.y), dots.z) >= NORMAL_THRESHOLD;
}
MASK(normalsAgree)

float upsample(ivec2 pixel) {
    if (normalsAgree(pixel))
        return bilinear(pixel);
    return nearestDepth(pixel, keyAt(pixel), tapKeys(pixel));
}
