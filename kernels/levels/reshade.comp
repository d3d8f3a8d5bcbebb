#version 450
// Gives the reference's value to each pixel that has no tap on its surface, and counts them.
// After "Upscaling half resolution screen space effects".
#include "common.glsl"
#include "guides.glsl"

layout(constant_id = CONSTANT_HAS_IDS) const bool HAS_IDS = false;

INPUT_UINT(IN_IDS, ids);

// The squared distance between unit normals 30 degrees apart.
const float CREASE = 0.268;

struct Surface {
    float key;
    vec3 normal;
    uint id;
};

Surface surfaceAt(ivec2 pixel) {
    return Surface(keyAt(pixel), normalAt(pixel), HAS_IDS ? FETCH(ids, guideIndex(pixel)).x : 0u);
}

// By ID if there are IDs, else by depth and normal, as retouch.glsl has it.
bool sameSurface(Surface a, Surface b) {
    vec3 turn = a.normal - b.normal;
    return HAS_IDS ? a.id == b.id : keysMatch(a.key, b.key) && dot(turn, turn) <= CREASE;
}

layout(constant_id = CONSTANT_PLANES) const int LAYERS = 1;

INPUT_UINT(IN_PICKS, picks);
INPUT_UINT(IN_SOURCES, farPicks);
INPUT(IN_REFERENCE, reference);
OUTPUT(OUT_PLANES, float, result);
OUTPUT(OUT_SUMS, float, counts);

const int RUN = RESHADE_ROWS;

bool hasTap(ivec2 pixel) {
    Surface own = surfaceAt(pixel);
    ivec2 texel = pixel >> findMSB(SCALE);
    ivec2 side = ivec2(greaterThanEqual(2 * (pixel & (SCALE - 1)), ivec2(SCALE))) * 2 - 1;
    bool found = false;
    [[unroll]] for (int i = 0; i < 4; i++) {
        ivec2 tap = texel + side * ivec2(i & 1, i >> 1);
        ivec2 picked = pickedPixel(tap, FETCH(picks, texelIndex(tap)).x);
        found = sameSurface(own, surfaceAt(picked)) || found;
        if (LAYERS > 1) {
            picked = pickedPixel(tap, FETCH(farPicks, texelIndex(tap)).x);
            found = sameSurface(own, surfaceAt(picked)) || found;
        }
    }
    return found;
}

void main() {
    ivec2 runs = ivec2(width, (height + RUN - 1) / RUN), run = invocation();
    if (!inside(run, runs))
        return;
    float count = 0.0;
    for (int y = run.y * RUN; y < min(run.y * RUN + RUN, height); y++)
        if (!hasTap(ivec2(run.x, y))) {
            ivec2 pixel = ivec2(run.x, y);
            float value = FETCH(reference, guideIndex(pixel)).x;
            STORE(result, pixel, FULL_SIZE, value);
            count++;
        }
    counts[planeIndex(run, runs)] = count;
}
