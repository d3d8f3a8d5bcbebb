#version 430
// checkerboard: the downsample.
// Farthest and nearest by turns, so that both sides of an edge keep a sample. After Angelo Pesce.
layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0, r32ui) writeonly uniform uimage2D pickTexture;
layout(binding = 1, r32f) writeonly uniform image2D lowKeyTexture;
layout(binding = 2, rgba32f) writeonly uniform image2D lowNormalTexture;
layout(binding = 3) uniform sampler2D depthTexture;
layout(binding = 4) uniform sampler2D normalTexture;

const int SCALE = 2;
float keyOf(float depth) { return abs(depth) > 1e-20 && abs(depth) < 1e9 ? abs(depth) : 1e30; } // linear depth; a key grows with distance
ivec2 fullSize() { return textureSize(depthTexture, 0); }
ivec2 lowSize() { return (fullSize() + SCALE - 1) / SCALE; }
ivec2 inFrame(ivec2 pixel) { return clamp(pixel, ivec2(0), fullSize() - 1); }
float keyAt(ivec2 pixel) { return keyOf(texelFetch(depthTexture, inFrame(pixel), 0).x); }
vec3 normalAt(ivec2 pixel) { return texelFetch(normalTexture, inFrame(pixel), 0).xyz; }
ivec2 inBlock(ivec2 pixel, ivec2 texel) { return inFrame(clamp(pixel, texel * SCALE, texel * SCALE + SCALE - 1)); }

// The farthest or the nearest pixel of a block; the first in row-major order wins a tie.
ivec2 extreme(ivec2 texel, bool farthest) {
    ivec2 best = texel * SCALE;
    float bestKey = keyAt(best);
    for (int i = 1; i < SCALE * SCALE; i++) {
        ivec2 pixel = texel * SCALE + ivec2(i % SCALE, i / SCALE);
        float key = keyAt(pixel);
        if (farthest ? key > bestKey : key < bestKey) { best = pixel; bestKey = key; }
    }
    return best;
}
ivec2 pick(ivec2 texel) { return extreme(texel, ((texel.x + texel.y) & 1) == 0); }
void main() {
    ivec2 at = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(at, lowSize()))) return;
    ivec2 pixel = inBlock(pick(at), at);
    imageStore(pickTexture, at, uvec4(uint(pixel.x % SCALE + 8 * (pixel.y % SCALE))));
    imageStore(lowKeyTexture, at, vec4(keyAt(pixel)));
    imageStore(lowNormalTexture, at, vec4(normalAt(pixel), 0.0));
}
