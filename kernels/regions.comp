#version 450
// One word a quad: bits 0 to 3 mark its edge pixels, and bits 4 to 7 those that are not sky.
#include "common.glsl"

INPUT(0, keyQuads);
OUTPUT_UINT(0, regions);

void main() {
    ivec2 quads = ivec2(quadsInRow(width), height), quad = invocation();
    if (!inside(quad, quads))
        return;
    vec4 own = texelFetch(keyQuads, quadIndex(quad.x, quad.y));
    uint bits = 0u;
    [[unroll]] for (int j = -1; j <= 1; j++) {
        vec4 before = texelFetch(keyQuads, quadIndex(quad.x - 1, quad.y + j));
        vec4 middle = texelFetch(keyQuads, quadIndex(quad.x, quad.y + j));
        vec4 after = texelFetch(keyQuads, quadIndex(quad.x + 1, quad.y + j));
        vec4 left = vec4(quad.x > 0 ? before.w : middle.x, middle.xyz);
        vec4 right = vec4(middle.yzw, quad.x < quads.x - 1 ? after.x : middle.w);
        [[unroll]] for (int i = 0; i < 4; i++) {
            bvec3 matches = bvec3(keysMatch(own[i], left[i]), keysMatch(own[i], middle[i]),
                                  keysMatch(own[i], right[i]));
            bits |= uint(!all(matches)) << i | uint(!isSky(own[i])) << (i + 4);
        }
    }
    imageStore(regions, planeIndex(quad, quads), uvec4(bits));
}
