#version 450
// Every score in one pass. An invocation slides an 11x11 window down a strip four pixels wide, and
// writes the strip's sums for the host to finish in double precision.
//
// SSIM is after Wang, Bovik, Sheikh and Simoncelli (2004). With s = x + y and d = x - y it is
//     (1 - 2 mean(d)^2 / (mean(s)^2 + mean(d)^2 + 2 C1)) (1 - 2 var(d) / (var(s) + var(d) + 2 C2))
// which is exactly 1 for equal images. Variances are taken about local means, since the usual
// E[x^2] - E[x]^2 loses them to rounding in bright images.
#define OWN_PARAMS float peak;
#include "common.glsl"

layout(constant_id = 2) const bool HAS_REGIONS = false;

INPUT(0, reference);
INPUT(1, test);
INPUT_UINT(2, regions);
OUTPUT_QUADS(0, sums);

const int STRIP_ROWS = 128; // as on the host
const int WINDOW = 11;
const float C1 = 1e-4, C2 = 9e-4;

// A Gaussian with sigma 1.5.
const float WEIGHTS[WINDOW] = {0.00102838008, 0.00759875814, 0.0360007721, 0.10936069,
                               0.213005538,   0.266011725,   0.213005538,  0.10936069,
                               0.0360007721,  0.00759875814, 0.00102838008};

// Of four neighbouring windows.
struct Moments {
    vec4 mean, variance;
};

// The four columns that start at column `i` of a row of 16.
vec4 columns(mat4 row, int i) {
    return vec4(row[i / 4][i % 4], row[(i + 1) / 4][(i + 1) % 4], row[(i + 2) / 4][(i + 2) % 4],
                row[(i + 3) / 4][(i + 3) % 4]);
}

vec4 blur(mat4 row) {
    vec4 sum = WEIGHTS[5] * columns(row, 5);
    [[unroll]] for (int i = 0; i < 5; i++)
        sum += WEIGHTS[i] * (columns(row, i) + columns(row, 10 - i));
    return sum;
}

Moments ofRow(mat4 row) {
    float pivot = row[1][2]; // near the middle of all four windows
    row -= pivot;
    vec4 mean = blur(row);
    return Moments(mean + pivot, blur(matrixCompMult(row, row)) - mean * mean);
}

// partial[k] holds the windows that have k + 1 rows so far. Adds a row to each, by Welford's rule.
void slide(inout Moments partial[WINDOW], Moments row) {
    float total = 1.0;
    [[unroll]] for (int k = WINDOW - 1; k > 0; k--) {
        float share = WEIGHTS[k] / total;
        vec4 delta = row.mean - partial[k - 1].mean;
        partial[k].mean = partial[k - 1].mean + share * delta;
        partial[k].variance = partial[k - 1].variance + WEIGHTS[k] * row.variance +
                              (WEIGHTS[k] * (1.0 - share)) * (delta * delta);
        total -= WEIGHTS[k];
    }
    partial[0] = Moments(row.mean, WEIGHTS[0] * row.variance);
}

vec4 oneMinusSsim(Moments s, Moments d) {
    float twicePeak2 = 2.0 * peak * peak;
    vec4 shift = d.mean * d.mean;
    vec4 luminance = 2.0 * shift / (s.mean * s.mean + shift + C1 * twicePeak2);
    vec4 structure = 2.0 * d.variance / (s.variance + d.variance + C2 * twicePeak2);
    return luminance + structure - luminance * structure;
}

float sumWhere(bvec4 wanted, vec4 values) {
    vec4 kept = mix(vec4(0.0), values, wanted);
    return (kept.x + kept.y) + (kept.z + kept.w);
}

void main() {
    ivec2 strips = ivec2(quadsInRow(width), (height + STRIP_ROWS - 1) / STRIP_ROWS);
    ivec2 strip = invocation();
    if (!inside(strip, strips))
        return;
    ivec4 x = 4 * strip.x + ivec4(0, 1, 2, 3);
    bvec4 inImage = lessThan(x, ivec4(width)), windowFits = lessThanEqual(x + WINDOW, ivec4(width));
    uint imageBits = ((1u << min(width - x[0], 4)) - 1u) * 0x11u;

    Moments sumWindows[WINDOW], differenceWindows[WINDOW];
    [[unroll]] for (int k = 0; k < WINDOW; k++)
        sumWindows[k] = differenceWindows[k] = Moments(vec4(0.0), vec4(0.0));
    float ssimLoss = 0.0, squares = 0.0, edgeSquares = 0.0, geometrySquares = 0.0, worst = -1.0;
    int worstAt = 0, edgePixels = 0, geometryPixels = 0;

    int top = strip.y * STRIP_ROWS, rows = min(STRIP_ROWS + WINDOW - 1, height - top);
    [[dont_unroll]] for (int row = 0; row < rows; row++) {
        mat4 s, d;
        [[unroll]] for (int i = 0; i < 4; i++) {
            int at = quadIndex(strip.x + i, top + row);
            vec4 a = texelFetch(reference, at), b = texelFetch(test, at);
            s[i] = a + b;
            d[i] = a - b;
        }
        slide(sumWindows, ofRow(s));
        slide(differenceWindows, ofRow(d));
        float loss = sumWhere(windowFits, oneMinusSsim(sumWindows[WINDOW - 1], differenceWindows[WINDOW - 1]));
        ssimLoss += row >= WINDOW - 1 ? loss : 0.0;

        // The rows past the strip only finish its windows.
        bool ownRow = row < STRIP_ROWS;
        vec4 error = mix(vec4(0.0), abs(d[0]), bvec4(uvec4(inImage) & uint(ownRow)));
        squares += dot(error, error);
        [[unroll]] for (int i = 0; i < 4; i++) {
            worstAt = error[i] > worst ? 4 * row + i : worstAt;
            worst = max(worst, error[i]);
        }
        if (HAS_REGIONS) {
            uint bits = texelFetch(regions, planeIndex(ivec2(strip.x, top + row), ivec2(strips.x, height))).x;
            bits &= ownRow ? imageBits : 0u;
            edgeSquares += sumWhere(bvec4(bits & uvec4(1, 2, 4, 8)), error * error);
            geometrySquares += sumWhere(bvec4(bits & uvec4(16, 32, 64, 128)), error * error);
            edgePixels += bitCount(bits & 0x0fu);
            geometryPixels += bitCount(bits & 0xf0u);
        }
    }
    int at = 2 * (strip.y * strips.x + strip.x);
    imageStore(sums, at, vec4(ssimLoss, squares, edgeSquares, geometrySquares));
    imageStore(sums, at + 1, vec4(worst, worstAt, edgePixels, geometryPixels));
}
