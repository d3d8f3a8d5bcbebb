#version 450
// Sums a plane in strips of a quad by SUM_ROWS, for the host to finish in double precision.
#include "common.glsl"

INPUT_QUADS(IN_SOURCES, values);
OUTPUT(OUT_SUMS, float, sums);

void main() {
    ivec2 strips = ivec2(quadsInRow(width), (height + SUM_ROWS - 1) / SUM_ROWS),
          strip = invocation();
    if (!inside(strip, strips))
        return;
    vec4 sum = vec4(0.0);
    for (int y = strip.y * SUM_ROWS; y < min((strip.y + 1) * SUM_ROWS, height); y++)
        sum += FETCH(values, quadIndex(strip.x, y));
    sums[planeIndex(strip, strips)] = sumWhere(inRow(strip.x, width), sum);
}
