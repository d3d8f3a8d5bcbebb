// Starts as a checkerboard. Each texel then picks again, twice: the pixel that best covers
// whatever its neighbours' picks leave without a similar sample.
#include "patches.glsl"

ivec2 pick(ivec2 texel) {
    bool farthest = ((texel.x + texel.y) & 1) == 0;
    return extreme(texel, farthest);
}

// How much a mismatch of surfaces counts beside squared distance in texels. Raise it to follow
// the geometry more closely, and lower it to space the picks more evenly.
const float MISMATCH_WEIGHT = 0.5;
// The distance at which a pixel counts as half lost. Raise it to favour a lone pixel that has no
// sample at all over several that have a poor one.
const float HALF_LOST = 32.0;

// The candidates of a block form a square with this side.
#if SCALE == 2
const int SIDE = 2;
#else
const int SIDE = 4;
#endif
const int COUNT = SIDE * SIDE;

// The n-th candidate.
ivec2 blockPixel(ivec2 texel, int n) {
    ivec2 offset = ivec2(n % SIDE, n / SIDE);
#if SCALE == 8
    offset = 2 * offset + (offset.yx & 1); // staggered, to meet every row and column
#endif
    return min(texel * SCALE + offset, fullSize() - 1);
}

// How badly a picked sample stands in for a pixel.
float distanceTo(Patch pixel, Patch picked) {
    vec2 offset = (picked.at - pixel.at) * (1.0 / float(SCALE));
    return dot(offset, offset) + MISMATCH_WEIGHT * mismatch(pixel, picked);
}

ivec2 pickAgain(ivec2 texel) {
    const float UNREACHED = 1e9; // more than any distance or loss
    // A later candidate must be this much better, so that rounding never decides a tie.
    const float MARGIN = 0.999;

    Patch block[COUNT];
    float served[COUNT]; // each candidate's distance to the best neighbouring pick
    [[unroll]] for (int n = 0; n < COUNT; n++) {
        block[n] = patchAt(blockPixel(texel, n));
        served[n] = UNREACHED;
    }

    // The 3x3 texels around this one, which is number 4.
    [[dont_unroll]] for (int i = 0; i < 9; i++) {
        ivec2 neighbour = texel + ivec2(i % 3, i / 3) - 1;
        if (i == 4 || !hasTexel(neighbour))
            continue;
        Patch picked = patchAt(lowPick(neighbour));
        [[unroll]] for (int m = 0; m < COUNT; m++)
            served[m] = min(served[m], distanceTo(block[m], picked));
    }

    int best = 0;
    float leastLoss = UNREACHED;
    [[dont_unroll]] for (int c = 0; c < COUNT; c++) {
        Patch candidate = patchAt(blockPixel(texel, c));
        float loss = 0.0;
        [[unroll]] for (int k = 0; k < COUNT; k++) {
            float gap = min(served[k], distanceTo(block[k], candidate));
            loss += gap / (gap + HALF_LOST);
        }
        if (loss < leastLoss * MARGIN) {
            best = c;
            leastLoss = loss;
        }
    }
    return blockPixel(texel, best);
}
REPICK(pickAgain, 2)
