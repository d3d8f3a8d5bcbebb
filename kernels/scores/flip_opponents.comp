#version 450
// FLIP's first pass: from sRGB to luminance and two opponent colours.
#include "flip.glsl"

INPUT(IN_REFERENCE, referenceRed);
INPUT(IN_REFERENCE + 1, referenceGreen);
INPUT(IN_REFERENCE + 2, referenceBlue);
INPUT(IN_TEST, testRed);
INPUT(IN_TEST + 1, testGreen);
INPUT(IN_TEST + 2, testBlue);
OUTPUT(OUT_PLANES, vec4, opponents);

float linearAt(PLANE plane, int at) {
    float value = clamp(FETCH(plane, at).x / peak, 0.0, 1.0);
    return value <= SRGB_TOE ? value / SRGB_TOE_SLOPE
                             : pow((value + SRGB_OFFSET) / SRGB_GAIN, SRGB_POWER);
}

vec4 opponentsAt(PLANE red, PLANE green, PLANE blue, int at) {
    if (CHANNELS == 1)
        return vec4(linearAt(red, at), 0.0, 0.0, 0.0);
    precise vec3 xyz = TO_XYZ * vec3(linearAt(red, at), linearAt(green, at),
                                     CHANNELS > 2 ? linearAt(blue, at) : 0.0);
    return vec4(xyz.y, xyz.x - xyz.y, xyz.y - xyz.z, 0.0);
}

void main() {
    ivec2 place = invocation();
    if (!inside(place, ivec2(width, haloedRows())))
        return;
    int at = pixelIndex(ivec2(place.x, bandTop - reach + place.y));
    opponents[bandIndex(0, place.x, place.y)] =
        opponentsAt(referenceRed, referenceGreen, referenceBlue, at);
    opponents[bandIndex(1, place.x, place.y)] = opponentsAt(testRed, testGreen, testBlue, at);
}
