#version 450
// Folds one phase's result into each pixel's running mean, by Welford's method, which gives a
// variance of exactly 0 to a pixel that never changes. The grid here is the capture's own size, and
// the result is larger by the shift.
#define OWN_FIELDS PHASE_FIELDS
#include "common.glsl"

layout(constant_id = CONSTANT_KEEPS_MAP) const bool KEEPS_MAP = false;

INPUT_QUADS(IN_TEST, result);
INPUT_QUADS(IN_REFERENCE, reference);
INPUT_QUADS(IN_SOURCES, oldMeans);
INPUT_QUADS(IN_SOURCES + 1, oldSpreads);
OUTPUT(OUT_PLANES, vec4, means);
OUTPUT(OUT_PLANES + 1, vec4, spreads); // each pixel's squared deviations
STORAGE(OUT_SUMS, vec2, sums);         // a strip's squared deviations, and its settled errors

void main() {
    ivec2 strips = ivec2(quadsInRow(width), (height + PHASE_ROWS - 1) / PHASE_ROWS);
    ivec2 strip = invocation(), shift = ivec2(shiftX, shiftY);
    if (!inside(strip, strips))
        return;
    precise vec4 spread = vec4(0.0), settled = vec4(0.0);
    for (int y = strip.y * PHASE_ROWS; y < min((strip.y + 1) * PHASE_ROWS, height); y++) {
        int at = quadIndex(strip.x, y);
        vec4 value = fourFrom(result, ivec2(4 * strip.x, y) + shift, FULL_SIZE + shift);
        vec4 before = value;
        if (phase > 0)
            before = FETCH(oldMeans, at);
        precise vec4 mean = before + (value - before) * share;
        precise vec4 gain = (value - before) * (value - mean);
        spread += gain;
        if (KEEPS_MAP)
            spreads[at] = phase > 0 ? FETCH(oldSpreads, at) + gain : gain;
        if (phase < PHASES - 1) {
            means[at] = mean;
        } else {
            vec4 error = mean - FETCH(reference, at);
            settled += error * error;
        }
    }
    int at = strip.y * quadsInRow(2 * strips.x) * 2 + strip.x;
    bvec4 counted = inRow(strip.x, width);
    sums[at] = vec2(sumWhere(counted, spread) + (phase > 0 ? sums[at].x : 0.0),
                    sumWhere(counted, settled));
}
