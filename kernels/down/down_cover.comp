#version 450
// One turn of `cover`: a quarter of the texels each re-pick the pixel that best serves what their
// neighbours' picks leave unserved. No two texels of a turn are neighbours, so it works in place.
#define OWN_FIELDS COVER_FIELDS
#include "common.glsl"
#include "patch.glsl"

STORAGE(OUT_PLANES, uint, picks);

const float MISMATCH_WEIGHT = 0.5;
const float HALF_LOST = 32.0; // the distance at which a pixel counts as half unserved

const int SIDE = SCALE < 4 ? SCALE : 4;
const int COUNT = SIDE * SIDE;

// An 8x8 block is judged by 16 pixels, staggered to meet every row and column.
ivec2 blockPixel(ivec2 texel, int n) {
    ivec2 cell = ivec2(n % SIDE, n / SIDE);
    return texel * SCALE + (SCALE == 8 ? 2 * cell + (cell.yx & 1) : cell);
}

float distanceTo(Patch pixel, Patch pick) {
    vec2 offset = offsetTo(pixel, pick);
    return dot(offset, offset) + MISMATCH_WEIGHT * mismatch(pixel, pick);
}

void main() {
    ivec2 texel = 2 * invocation() + ivec2(turnX, turnY);
    if (!inside(texel, LOW_SIZE))
        return;

    Patch block[16];
    float served[16]; // each pixel's distance to the best neighbouring pick
    [[unroll]] for (int n = 0; n < COUNT; n++) {
        block[n] = patchAt(blockPixel(texel, n));
        served[n] = 1e9;
    }
    [[dont_unroll]] for (int i = 0; i < 9; i++) {
        ivec2 neighbour = texel + ivec2(i % 3, i / 3) - 1;
        if (i == 4 || !inside(neighbour, LOW_SIZE))
            continue;
        Patch pick = patchAt(pickedPixel(neighbour, picks[texelIndex(neighbour)]));
        [[unroll]] for (int n = 0; n < COUNT; n++) {
            served[n] = min(served[n], distanceTo(block[n], pick));
        }
    }

    int best = 0;
    float leastLoss = 1e9;
    [[dont_unroll]] for (int i = 0; i < COUNT; i++) {
        Patch candidate = patchAt(blockPixel(texel, i));
        float loss = 0.0;
        [[unroll]] for (int n = 0; n < COUNT; n++) {
            float gap = min(served[n], distanceTo(block[n], candidate));
            loss += gap / (gap + HALF_LOST);
        }
        // The margin keeps rounding, and so the depth's unit, from deciding a tie.
        if (loss < leastLoss * 0.999) {
            best = i;
            leastLoss = loss;
        }
    }
    picks[texelIndex(texel)] = packPick(texel, blockPixel(texel, best));
}
