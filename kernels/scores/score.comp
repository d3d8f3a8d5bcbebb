#version 450
// Every score in one pass. An invocation slides an 11x11 window down a strip four pixels wide, and
// writes the strip's sums for the host to finish in double precision.
//
// SSIM is after Wang, Bovik, Sheikh and Simoncelli (2004). With s = x + y and d = x - y it is
//     (1 - 2 mean(d)^2 / (mean(s)^2 + mean(d)^2 + 2 C1)) (1 - 2 var(d) / (var(s) + var(d) + 2 C2))
// which is exactly 1 for equal images. Variances are taken about local means, since the usual
// E[x^2] - E[x]^2 loses them to rounding in bright images.
#define OWN_FIELDS SCORE_FIELDS
#include "common.glsl"

layout(constant_id = CONSTANT_HAS_REGIONS) const bool HAS_REGIONS = false;

INPUT_QUADS(IN_REFERENCE, reference);
INPUT_QUADS(IN_TEST, test);
INPUT_UINT(IN_REGIONS, regions);
OUTPUT(OUT_SUMS, vec4, sums);

const int WINDOW = SSIM_WINDOW;
const int STEP = 4;          // rows a turn of the loop
const int SPAN = WINDOW + 3; // of four neighbouring windows
const float C1 = 1e-4, C2 = 9e-4;

// A Gaussian with sigma 1.5, from its end to its middle.
const float WEIGHTS[6] = {0.00102838008, 0.00759875814, 0.0360007721,
                          0.10936069,    0.213005538,   0.266011725};

// Of four neighbouring windows.
struct Moments {
    vec4 mean, variance;
};

vec4 blur(float line[SPAN]) {
#define FROM(i) vec4(line[i], line[i + 1], line[i + 2], line[i + 3])
    vec4 sum = WEIGHTS[5] * FROM(5);
    [[unroll]] for (int i = 0; i < 5; i++) {
        sum += WEIGHTS[i] * (FROM(i) + FROM(10 - i));
    }
    return sum;
}

// Along a line of pixels, or across the rows' own moments.
Moments momentsOf(float means[SPAN], float variances[SPAN], bool hasVariances) {
    float pivot = means[SPAN / 2], squares[SPAN]; // near the middle of all four windows
    [[unroll]] for (int i = 0; i < SPAN; i++) {
        means[i] -= pivot;
        squares[i] = hasVariances ? means[i] * means[i] + variances[i] : means[i] * means[i];
    }
    vec4 mean = blur(means);
    return Moments(mean + pivot, blur(squares) - mean * mean);
}

Moments acrossRow(mat4 pixels) {
    float line[SPAN];
    [[unroll]] for (int i = 0; i < SPAN; i++) {
        line[i] = pixels[i / 4][i % 4];
    }
    return momentsOf(line, line, false);
}

Moments downColumn(Moments rows[SPAN], int column) {
    float means[SPAN], variances[SPAN];
    [[unroll]] for (int i = 0; i < SPAN; i++) {
        means[i] = rows[i].mean[column];
        variances[i] = rows[i].variance[column];
    }
    return momentsOf(means, variances, true);
}

vec4 oneMinusSsim(Moments s, Moments d) {
    vec4 shift = d.mean * d.mean;
    vec4 luminance = 2.0 * shift / (s.mean * s.mean + shift + 2.0 * C1 * peak * peak);
    vec4 structure = 2.0 * d.variance / (s.variance + d.variance + 2.0 * C2 * peak * peak);
    return luminance + structure - luminance * structure;
}

// In the order that the host reads them.
struct Sums {
    float ssimLoss, squares, edgeSquares, geometrySquares;
    float worst;
    int worstAt, edgePixels, geometryPixels;
};

// Bit i of `counted` is for pixel i; `marks` starts with the row's byte from regions.comp.
void addErrors(inout Sums total, vec4 differences, int row, uint counted, uint marks) {
    const uvec4 BITS = uvec4(1, 2, 4, 8);
    vec4 error = mix(vec4(0.0), abs(differences), bvec4(counted & BITS));
    total.squares += dot(error, error);
    [[unroll]] for (int i = 0; i < 4; i++) {
        total.worstAt = error[i] > total.worst ? 4 * row + i : total.worstAt;
        total.worst = max(total.worst, error[i]);
    }
    total.edgeSquares += sumWhere(bvec4(marks & BITS), error * error);
    total.geometrySquares += sumWhere(bvec4(marks >> 4 & BITS), error * error);
    total.edgePixels += bitCount(marks & counted);
    total.geometryPixels += bitCount(marks >> 4 & counted);
}

void main() {
    ivec2 strips = ivec2(quadsInRow(width), (height + STRIP_ROWS - 1) / STRIP_ROWS);
    ivec2 strip = invocation();
    if (!inside(strip, strips))
        return;
    int top = strip.y * STRIP_ROWS, rows = min(STRIP_ROWS + WINDOW - 1, height - top);
    uint inImage = (1u << min(width - 4 * strip.x, 4)) - 1u;
    Sums total = Sums(0.0, 0.0, 0.0, 0.0, 0.0, 0, 0, 0);
    Moments sRows[SPAN], dRows[SPAN];
    [[unroll]] for (int i = 0; i < SPAN; i++) {
        sRows[i] = dRows[i] = Moments(vec4(0.0), vec4(0.0));
    }

    [[dont_unroll]] for (int first = 0; first < rows; first += STEP) {
        [[unroll]] for (int i = 0; i < SPAN - STEP; i++) {
            sRows[i] = sRows[i + STEP];
            dRows[i] = dRows[i + STEP];
        }
        ivec2 tile = ivec2(strip.x, (top + first) >> 2), tiles = (FULL_SIZE + 3) >> 2;
        uint marks = HAS_REGIONS ? FETCH(regions, planeIndex(tile, tiles)).x : 0u;
        [[unroll]] for (int j = 0; j < STEP; j++) {
            int row = first + j;
            mat4 s, d;
            [[unroll]] for (int i = 0; i < 4; i++) {
                int at = quadIndex(strip.x + i, top + row);
                vec4 x = FETCH(reference, at), y = FETCH(test, at);
                s[i] = x + y;
                d[i] = x - y;
            }
            sRows[SPAN - STEP + j] = acrossRow(s);
            dRows[SPAN - STEP + j] = acrossRow(d);
            // The rows past the strip only finish its windows.
            addErrors(total, d[0], row, row < min(rows, STRIP_ROWS) ? inImage : 0u, marks >> 8 * j);
        }
        uvec4 windowTops = uvec4(first - (WINDOW - 1) + ivec4(0, 1, 2, 3));
        bvec4 whole = lessThan(windowTops, uvec4(max(rows - (WINDOW - 1), 0)));
        [[unroll]] for (int i = 0; i < 4; i++) {
            float loss = sumWhere(whole, oneMinusSsim(downColumn(sRows, i), downColumn(dRows, i)));
            total.ssimLoss += 4 * strip.x + i + WINDOW <= width ? loss : 0.0;
        }
    }
    int at = 2 * (strip.y * strips.x + strip.x);
    sums[at] = vec4(total.ssimLoss, total.squares, total.edgeSquares, total.geometrySquares);
    sums[at + 1] = vec4(total.worst, total.worstAt, total.edgePixels, total.geometryPixels);
}
