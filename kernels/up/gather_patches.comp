#version 450
// The patch at each texel's pick, packed into two quads for `surface` to fetch.
#include "common.glsl"
#include "patch.glsl"

INPUT_UINT(IN_PICKS, picks);
OUTPUT(OUT_PLANES, vec4, patchPlaces);
OUTPUT(OUT_PLANES + 1, vec4, patchShapes);

void main() {
    ivec2 texel = invocation();
    if (!inside(texel, LOW_SIZE))
        return;
    int at = texelIndex(texel);
    Patch pick = patchAt(pickedPixel(texel, FETCH(picks, at).x));
    patchPlaces[at] = vec4(pick.at, pick.slope);
    patchShapes[at] = vec4(pick.normal, pick.q);
}
