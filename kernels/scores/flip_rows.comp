#version 450
// FLIP's second pass: every filter along the rows, four pixels an invocation.
#include "flip.glsl"

INPUT_QUADS(IN_SOURCES, opponents);
OUTPUT(OUT_PLANES, vec4, luminances);
OUTPUT(OUT_PLANES + 1, vec4, colours);

void main() {
    ivec2 first = invocation() * ivec2(4, 1);
    if (!inside(first, ivec2(width, 2 * haloedRows())))
        return;
    Taps taps = noTaps(), sums = noTaps();
    for (int step = 0; step < 2 * reach + 4; step++) {
        vec4 pixel = FETCH(opponents, bandIndex(0, first.x - reach + step, first.y));
        advance(taps, step);
        [[unroll]] for (int i = 0; i < 4; i++) {
            sums.luminance[i] += taps.luminance[i] * pixel.x;
            sums.colour[i] += taps.colour[i] * pixel.yzzw;
        }
    }
    [[unroll]] for (int i = 0; i < 4; i++) {
        int at = bandIndex(0, first.x + i, first.y);
        if (first.x + i < width)
            luminances[at] = sums.luminance[i];
        if (first.x + i < width && CHANNELS > 1)
            colours[at] = sums.colour[i];
    }
}
