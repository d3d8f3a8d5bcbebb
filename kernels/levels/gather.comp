#version 450
// Copies the picked pixels of up to four planes into their low-res planes, four texels at a time.
#include "common.glsl"

layout(constant_id = CONSTANT_PLANES) const int PLANES = 1;

INPUT(IN_SOURCES, full0);
INPUT(IN_SOURCES + 1, full1);
INPUT(IN_SOURCES + 2, full2);
INPUT(IN_SOURCES + 3, full3);
INPUT_UINT(IN_PICKS, picks);
OUTPUT(OUT_PLANES, vec4, low0);
OUTPUT(OUT_PLANES + 1, vec4, low1);
OUTPUT(OUT_PLANES + 2, vec4, low2);
OUTPUT(OUT_PLANES + 3, vec4, low3);

#define COPY(number, full, low)                                                                    \
    if (PLANES > number && isInside)                                                               \
    low[quad] = FETCH_FOUR(full, from)

void main() {
    ivec2 first = invocation() * ivec2(4, 1);
    ivec4 from;
    [[unroll]] for (int i = 0; i < 4; i++) {
        ivec2 texel = first + ivec2(i, 0);
        from[i] = guideIndex(pickedPixel(texel, FETCH(picks, texelIndex(texel)).x));
    }
    int quad = texelIndex(first) >> 2;
    bool isInside = inside(first, LOW_SIZE); // no early return, after which lavapipe is slower
    COPY(0, full0, low0);
    COPY(1, full1, low1);
    COPY(2, full2, low2);
    COPY(3, full3, low3);
}
