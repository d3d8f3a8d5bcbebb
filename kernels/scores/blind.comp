#version 450
// The blind score's sums, over the pixels that no texel picked: the squared errors and their count,
// for each column of SUM_ROWS pixels. After Batson and Royer, "Noise2Self" (2019).
// src/scores/simd/blind.c adds in the same order.
#include "common.glsl"

layout(constant_id = CONSTANT_PLANES) const int LAYERS = 1;

INPUT(IN_REFERENCE, signal);
INPUT(IN_TEST, result);
INPUT_UINT(IN_PICKS, picks);
INPUT_UINT(IN_SOURCES, farPicks);
OUTPUT(OUT_SUMS, vec2, sums);

// An engine that rounds its sizes down leaves the last pixels with no texel.
bool isPicked(ivec2 pixel) {
    ivec2 texel = pixel >> findMSB(SCALE);
    uint own = packPick(texel, pixel);
    int at = texelIndex(texel);
    bool picked = FETCH(picks, at).x == own || (LAYERS > 1 && FETCH(farPicks, at).x == own);
    return picked && inside(texel, LOW_SIZE);
}

void main() {
    ivec2 strips = ivec2(width, (height + SUM_ROWS - 1) / SUM_ROWS), strip = invocation();
    if (!inside(strip, strips))
        return;
    precise vec2 sum = vec2(0.0);
    for (int y = strip.y * SUM_ROWS; y < min((strip.y + 1) * SUM_ROWS, height); y++) {
        ivec2 pixel = ivec2(strip.x, y);
        precise float error =
            FETCH(signal, pixelIndex(pixel)).x - FETCH(result, pixelIndex(pixel)).x;
        if (!isPicked(pixel))
            sum += vec2(error * error, 1.0);
    }
    sums[planeIndex(strip * ivec2(2, 1), strips * ivec2(2, 1)) >> 1] = sum;
}
