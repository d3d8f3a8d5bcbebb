#version 450
// For low-res buffers that come without picks: the pixel of the block that is most like the
// texel, by depth and then by normal.
#include "common.glsl"
#include "guides.glsl"

INPUT(IN_LOW_KEYS, lowKeys);
INPUT(IN_LOW_NORMALS, lowNormalsX);
INPUT(IN_LOW_NORMALS + 1, lowNormalsY);
INPUT(IN_LOW_NORMALS + 2, lowNormalsZ);

OUTPUT(OUT_PLANES, uint, picks);

ivec2 pick(ivec2 texel) {
    int at = texelIndex(texel);
    float key = FETCH(lowKeys, at).x;
    vec3 normal = vec3(0.0);
    if (HAS_NORMALS)
        normal = vec3(FETCH(lowNormalsX, at).x, FETCH(lowNormalsY, at).x, FETCH(lowNormalsZ, at).x);
    ivec2 best = texel * SCALE;
    vec2 least = vec2(1e38);
    for (int i = 0; i < SCALE * SCALE; i++) {
        ivec2 pixel = texel * SCALE + ivec2(i % SCALE, i / SCALE);
        vec3 turn = normalAt(pixel) - normal;
        vec2 gaps = vec2(abs(keyAt(pixel) - key), dot(turn, turn));
        if (gaps.x < least.x || (gaps.x == least.x && gaps.y < least.y)) {
            best = pixel;
            least = gaps;
        }
    }
    return best;
}

void main() {
    ivec2 texel = invocation();
    if (!inside(texel, LOW_SIZE))
        return;
    uint picked = packPick(texel, pick(texel));
    STORE(picks, texel, LOW_SIZE, picked);
}
