#version 450
// The four core downsamples at scale 2, in the way that suits lavapipe. It spends longer compiling
// a pipeline than running it, so one kernel holds them all and a push constant chooses. An
// invocation picks for four texels from quads of keys, and writes their keys too.
#extension GL_EXT_control_flow_attributes : require
#extension GL_EXT_samplerless_texture_functions : require

#define SCALE 2
#define DEPTH_THRESHOLD 0.0

// The strategies see coordinates from the first of the tile's 8 columns, so that they are constants
// to the compiler. They see no edge of the frame: past it the last key repeats, and so wins no tie.
mat2x4 topKeys, bottomKeys;

float keyAt(ivec2 pixel) {
    int quad = pixel.x >> 2, place = pixel.x & 3;
    return mix(topKeys[quad][place], bottomKeys[quad][place], (pixel.y & 1) != 0);
}

#include "../prelude/bindings.glsl"
#include "../prelude/quads.glsl"
#include "../strategies/library/keys.glsl"

// kernels.mk joins their sources, and puts each one's name after `pick`.
#define fullSize() ivec2(1 << 30)
#include "core_downsamples.glsl"
#undef fullSize

hr_QUADS(IN_KEYS, keys);
hr_STORAGE(OUT_PLANES, ivec4, lowPicks);
hr_STORAGE(OUT_PLANES + 1, vec4, lowKeys);

// In the order of src/strategy/catalogue.c.
ivec2 pick(ivec2 texel) {
    int chosen = hr_push.coreIndex;
    ivec2 first = mix(pick_min(texel), pick_max(texel), bvec2(chosen == 1));
    ivec2 last = mix(pick_checkerboard(texel), pick_most_representative(texel), bvec2(chosen == 3));
    return mix(first, last, bvec2(chosen >= 2));
}

// As keyAt, for an offset in the texel's block that is no constant.
float keyInBlock(ivec2 texel, ivec2 offset) {
    ivec2 left = texel * SCALE + ivec2(0, offset.y);
    return mix(keyAt(left), keyAt(left + ivec2(1, 0)), offset.x != 0);
}

hr_MAIN {
    ivec2 first = ivec2(4 * hr_ID.x, int(hr_ID.y) + hr_push.firstRow), size = lowSize();
    topKeys = hr_guides(keys, first * SCALE);
    bottomKeys = hr_guides(keys, first * SCALE + ivec2(0, 1));
    ivec4 picks = ivec4(0);
    vec4 picked = vec4(0.0);
    [[unroll]] for (int i = 0; i < 4; i++) {
        ivec2 texel = ivec2(i, first.y), offset = pick(texel) - texel * SCALE;
        bool isPadding = first.x + i >= size.x; // which repeats the row's last texel
        picks[i] = mix(PACK_PICK(offset.x, offset.y), picks[max(i - 1, 0)], isPadding);
        picked[i] = mix(keyInBlock(texel, offset), picked[max(i - 1, 0)], isPadding);
    }
    int at = hr_index(first, size) >> 2;
    if (first.x < size.x && first.y < size.y) {
        lowPicks[at] = picks;
        lowKeys[at] = picked;
    }
}
