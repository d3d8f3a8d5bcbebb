// Starts as a checkerboard. Each texel then picks again: the pixel that best serves what its
// neighbours' picks leave unserved.
#include "patches.glsl"

ivec2 pick(ivec2 texel) { return extreme(texel, ((texel.x + texel.y) & 1) == 0); }

const float MISMATCH_WEIGHT = 0.5;
const float HALF_LOST = 32.0; // the distance at which a pixel counts as half unserved
const int SIDE = SCALE < 4 ? SCALE : 4, COUNT = SIDE * SIDE;

// An 8x8 block is judged by 16 pixels, staggered to meet every row and column.
ivec2 blockPixel(ivec2 texel, int n) {
    ivec2 cell = ivec2(n % SIDE, n / SIDE);
    return min(texel * SCALE + (SCALE == 8 ? 2 * cell + (cell.yx & 1) : cell), fullSize() - 1);
}

float distanceTo(Patch pixel, Patch picked) {
    vec2 offset = (picked.at - pixel.at) * (1.0 / float(SCALE));
    return dot(offset, offset) + MISMATCH_WEIGHT * mismatch(pixel, picked);
}

ivec2 pickAgain(ivec2 texel) {
    Patch block[16];
    float served[16]; // each pixel's distance to the best neighbouring pick
    [[unroll]] for (int n = 0; n < COUNT; n++) { block[n] = patchAt(blockPixel(texel, n)); served[n] = 1e9; }
    [[dont_unroll]] for (int i = 0; i < 9; i++) {
        ivec2 neighbour = texel + ivec2(i % 3, i / 3) - 1;
        if (i == 4 || !hasTexel(neighbour)) continue;
        Patch picked = patchAt(lowPick(neighbour));
        [[unroll]] for (int m = 0; m < COUNT; m++) served[m] = min(served[m], distanceTo(block[m], picked));
    }
    int best = 0;
    float leastLoss = 1e9;
    [[dont_unroll]] for (int c = 0; c < COUNT; c++) {
        Patch candidate = patchAt(blockPixel(texel, c));
        float loss = 0.0;
        [[unroll]] for (int k = 0; k < COUNT; k++) {
            float gap = min(served[k], distanceTo(block[k], candidate));
            loss += gap / (gap + HALF_LOST);
        }
        // The margin keeps rounding, and so the depth's unit, from deciding a tie.
        if (loss < leastLoss * 0.999) { best = c; leastLoss = loss; }
    }
    return blockPixel(texel, best);
}
REPICK(pickAgain, 2)
