#version 450
// Copies the picked pixels of up to four planes into their low-res planes, four texels at a time.
#include "common.glsl"

layout(constant_id = 2) const int PLANES = 1;

INPUT(0, full0);
INPUT(1, full1);
INPUT(2, full2);
INPUT(3, full3);
INPUT_UINT(4, picks);
OUTPUT_QUADS(0, low0);
OUTPUT_QUADS(1, low1);
OUTPUT_QUADS(2, low2);
OUTPUT_QUADS(3, low3);

#define COPY(number, full, low)                                                                    \
    if (PLANES > number)                                                                           \
    low[quad] = FETCH_FOUR(full, from)

void main() {
    ivec2 first = invocation() * ivec2(4, 1);
    if (!inside(first, LOW_SIZE))
        return;
    ivec4 from;
    [[unroll]] for (int i = 0; i < 4; i++) {
        ivec2 texel = first + ivec2(i, 0);
        from[i] = pixelIndex(pickedPixel(texel, texelFetch(picks, texelIndex(texel)).x));
    }
    int quad = texelIndex(first) >> 2;
    COPY(0, full0, low0);
    COPY(1, full1, low1);
    COPY(2, full2, low2);
    COPY(3, full3, low3);
}
