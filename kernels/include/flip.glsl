// What FLIP's three passes share. After Andersson, Nilsson, Akenine-Möller, Oskarsson, Åström and
// Fairchild, "FLIP: A Difference Evaluator for Alternating Images" (2020).
//
// They work on a band of rows with `reach` more above and below. A pass's planes hold a vec4 a
// pixel: the reference's rows, and then the test's.
#define OWN_FIELDS FLIP_FIELDS
#include "common.glsl"
#include "flip_constants.h"

layout(constant_id = CONSTANT_PLANES) const int CHANNELS = 1;

// For each distance from -reach to reach, and zero for three more: the filters of the luminance
// (contrast sensitivity, and a Gaussian with its two derivatives), and then those of the colour
// (red-green, and the two halves of blue-yellow).
INPUT_QUADS(IN_WEIGHTS, filters);

#define TO_XYZ transpose(mat3(X_OF_RGB, Y_OF_RGB, Z_OF_RGB))
#define TO_RGB transpose(mat3(R_OF_XYZ, G_OF_XYZ, B_OF_XYZ))

int haloedRows() {
    return bandRows + 2 * reach;
}

int bandIndex(int image, int x, int row) {
    return (image * haloedRows() + row) * width + clamp(x, 0, width - 1);
}

// The filters at one input, for each of four outputs in a line.
struct Taps {
    vec4 luminance[4], colour[4];
};

Taps noTaps() {
    const vec4 NONE[4] = vec4[](vec4(0.0), vec4(0.0), vec4(0.0), vec4(0.0));
    return Taps(NONE, NONE);
}

// `step` counts the inputs, from the first that the first output takes.
void advance(inout Taps taps, int step) {
    [[unroll]] for (int i = 3; i > 0; i--) {
        taps.luminance[i] = taps.luminance[i - 1];
        taps.colour[i] = taps.colour[i - 1];
    }
    taps.luminance[0] = FETCH(filters, 2 * step);
    if (CHANNELS > 1)
        taps.colour[0] = FETCH(filters, 2 * step + 1);
}
