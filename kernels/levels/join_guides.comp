#version 450
// Puts each texel's normal and key side by side, four texels at a time. A blur reads them for
// dozens of taps, and on lavapipe one fetch of four values costs under half of four fetches of one.
#include "common.glsl"

INPUT_QUADS(IN_LOW_KEYS, keys);
INPUT_QUADS(IN_LOW_NORMALS, normalsX);
INPUT_QUADS(IN_LOW_NORMALS + 1, normalsY);
INPUT_QUADS(IN_LOW_NORMALS + 2, normalsZ);
OUTPUT(OUT_PLANES, vec4, guides);

void main() {
    ivec2 first = invocation() * ivec2(4, 1);
    if (!inside(first, LOW_SIZE))
        return;
    int at = texelIndex(first), quad = at >> 2;
    mat4 texels = transpose(mat4(FETCH(normalsX, quad), FETCH(normalsY, quad),
                                 FETCH(normalsZ, quad), FETCH(keys, quad)));
    [[unroll]] for (int i = 0; i < 4; i++) {
        guides[at + i] = texels[i];
    }
}
