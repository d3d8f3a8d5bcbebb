#version 450
// Of four keys, drop the one farthest from their mean, and keep the one nearest the mean of the
// rest. After Eleni Stea, "Depth-aware upsampling experiments".
#include "downsample.glsl"

struct Candidate {
    ivec2 pixel;
    float key;
};

Candidate representative(Candidate four[4]) {
    vec2 lows = vec2(min(four[0].key, four[1].key), min(four[2].key, four[3].key));
    vec2 highs = vec2(max(four[0].key, four[1].key), max(four[2].key, four[3].key));
    vec2 middle = vec2(max(lows.x, lows.y), min(highs.x, highs.y));
    float a = min(lows.x, lows.y), b = min(middle.x, middle.y);
    float c = max(middle.x, middle.y), e = max(highs.x, highs.y);
    precise float below = b - a, above = e - c;
    Candidate best = Candidate(four[3].pixel, below > above ? c : b);
    [[unroll]] for (int i = 2; i >= 0; i--) {
        best.pixel = four[i].key == best.key ? four[i].pixel : best.pixel;
    }
    return best;
}

// Quarter `i` of a cell, as a cell of the level below, clamped to that level's size.
ivec2 quarter(ivec2 cell, int i, int levelBelow) {
    return min(cell * 2 + ivec2(i & 1, i >> 1), (FULL_SIZE - 1) >> levelBelow);
}

Candidate ofPixel(ivec2 pixel) {
    return Candidate(pixel, keyAt(pixel));
}

// GLSL has no recursion, so each level of the 2x2 step is a function of its own.
#define LEVEL(name, below, levelBelow)                                                             \
    Candidate name(ivec2 cell) {                                                                   \
        Candidate four[4];                                                                         \
        [[unroll]] for (int i = 0; i < 4; i++) {                                                   \
            four[i] = below(quarter(cell, i, levelBelow));                                         \
        }                                                                                          \
        return representative(four);                                                               \
    }
LEVEL(of2x2, ofPixel, 0)
LEVEL(of4x4, of2x2, 1)
LEVEL(of8x8, of4x4, 2)

ivec2 pick(ivec2 texel) {
    return (SCALE == 2 ? of2x2(texel) : SCALE == 4 ? of4x4(texel) : of8x8(texel)).pixel;
}
