#version 450
// For each pixel, the summed direction of the neighbours on its surface: -3 to 3 on each axis.
// A word holds a quad, a byte a pixel: x + 3 in its low half and y + 3 in its high half.
// After "Upscaling half resolution screen space effects".
#include "common.glsl"
#include "surfaces.glsl"

OUTPUT(OUT_PLANES, uint, offsets);

void main() {
    ivec2 quads = ivec2(quadsInRow(width), height), quad = invocation();
    if (!inside(quad, quads))
        return;
    uint word = 0u;
    [[unroll]] for (int n = 0; n < 4; n++) {
        ivec2 pixel = ivec2(4 * quad.x + n, quad.y), direction = ivec2(3);
        Surface own = surfaceAt(pixel);
        [[unroll]] for (int i = 0; i < 9; i++) {
            ivec2 ring = ivec2(i % 3, i / 3) - 1;
            direction += ring * int(sameSurface(own, surfaceAt(pixel + ring)));
        }
        word |= uint(direction.x | direction.y << 4) << 8 * n;
    }
    offsets[planeIndex(quad, quads)] = word;
}
