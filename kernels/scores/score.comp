#version 450
// Every score in one pass. An invocation slides an 11x11 window down one column of a strip, and a
// group adds up its columns for the host to finish in double precision. src/scores/simd/errors.c
// adds in the same order.
#define OWN_FIELDS SCORE_FIELDS
#include "common.glsl"
#include "ssim.h"

layout(constant_id = CONSTANT_HAS_REGIONS) const bool HAS_REGIONS = false;
layout(constant_id = CONSTANT_HAS_SSIM) const bool HAS_SSIM = false;

INPUT(IN_REFERENCE, reference);
INPUT(IN_TEST, test);
INPUT_UINT(IN_REGIONS, regions);
OUTPUT(OUT_SUMS, vec4, sums);

const int LAST = SSIM_WINDOW - 1;

// Both in the order of the STRIP_ names.
shared vec4 errorsOf[GROUP_WIDTH], worstOf[GROUP_WIDTH];

void addError(inout vec4 errors, inout vec4 worst, ivec2 pixel, float difference) {
    uint marks = HAS_REGIONS ? FETCH(regions, planeIndex(pixel >> 2, (FULL_SIZE + 3) >> 2)).x : 0u;
    marks >>= 8 * (pixel.y & 3) + (pixel.x & 3);
    bvec3 within = bvec3(true, marks & 1u, marks & 16u);
    precise vec3 added = errors.yzw + mix(vec3(0.0), vec3(difference * difference), within);
    errors.yzw = added;
    worst.zw += vec2(within.yz);
    if (abs(difference) > worst.x)
        worst.xy =
            vec2(abs(difference), pixel.y % STRIP_ROWS * GROUP_WIDTH + pixel.x % GROUP_WIDTH);
}

// The last 11 rows of the column's window, each reduced along its length; see ssim.h.
struct Rows {
    float means[SSIM_WINDOW], variances[SSIM_WINDOW];
};
Rows xRows, sRows, dRows;
float dBlurs[SSIM_WINDOW], ddBlurs[SSIM_WINDOW], xdBlurs[SSIM_WINDOW];

void push(inout float rows[SSIM_WINDOW], float value) {
    [[unroll]] for (int i = 0; i < LAST; i++) rows[i] = rows[i + 1];
    rows[LAST] = value;
}

void pushMoments(inout Rows rows, float values[SSIM_WINDOW]) {
    Moments along = momentsOf(values, values, false);
    push(rows.means, along.mean);
    push(rows.variances, along.variance);
}

void clearRows() {
    const float zeros[] = {0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0};
    xRows = sRows = dRows = Rows(zeros, zeros);
    dBlurs = ddBlurs = xdBlurs = zeros;
}

// Returns the difference at `first`.
float pushRow(ivec2 first) {
    float x[SSIM_WINDOW], s[SSIM_WINDOW], d[SSIM_WINDOW], dd[SSIM_WINDOW], xd[SSIM_WINDOW];
    [[unroll]] for (int i = 0; i <= LAST; i++) {
        int at = pixelIndex(first + ivec2(i, 0));
        float a = FETCH(reference, at).x, b = FETCH(test, at).x;
        precise float sum = a + b, difference = a - b;
        precise float square = difference * difference, product = a * difference;
        x[i] = a;
        s[i] = sum;
        d[i] = difference;
        dd[i] = square;
        xd[i] = product;
    }
    pushMoments(xRows, x);
    pushMoments(sRows, s);
    pushMoments(dRows, d);
    push(dBlurs, blurOf(d));
    push(ddBlurs, blurOf(dd));
    push(xdBlurs, blurOf(xd));
    return d[0];
}

Moments momentsDown(Rows rows) {
    return momentsOf(rows.means, rows.variances, true);
}

// The quick form saves the kernel nothing. It takes it where the host does, to give the same bits.
float windowLoss() {
    Moments x = momentsDown(xRows);
    float dd = blurOf(ddBlurs);
    WindowMoments quick = quickWindow(x, blurOf(dBlurs), dd, blurOf(xdBlurs));
    WindowMoments careful = WindowMoments(momentsDown(sRows), momentsDown(dRows));
    return oneMinusSsim(isPrecise(quick, x, dd, peak) ? quick : careful, peak);
}

void scoreColumn(int x, int top, out vec4 errors, out vec4 worst) {
    errors = worst = vec4(0.0);
    clearRows();
    int end = min(top + STRIP_ROWS + (HAS_SSIM ? LAST : 0), height);
    [[dont_unroll]] for (int y = top; y < end; y++) {
        float difference = pushRow(ivec2(x, y)), loss = windowLoss();
        // The rows past the strip only finish its windows.
        if (y < top + STRIP_ROWS && x < width)
            addError(errors, worst, ivec2(x, y), difference);
        bool counts = HAS_SSIM && y >= top + LAST && x + LAST < width;
        precise float added = errors.x + (counts ? loss : 0.0);
        errors.x = added;
    }
}

void main() {
    ivec2 place = invocation();
    uint own = gl_LocalInvocationID.x;
    vec4 errors, worst;
    scoreColumn(place.x, place.y * STRIP_ROWS, errors, worst);
    [[unroll]] for (uint apart = GROUP_WIDTH / 2; apart > 0u; apart /= 2u) {
        if (own >= apart && own < 2u * apart) {
            errorsOf[own] = errors;
            worstOf[own] = worst;
        }
        barrier();
        if (own < apart) {
            precise vec4 added = errors + errorsOf[own + apart];
            vec4 other = worstOf[own + apart];
            bool worse = other.x > worst.x || (other.x == worst.x && other.y < worst.y);
            errors = added;
            worst = vec4(worse ? other.xy : worst.xy, worst.zw + other.zw);
        }
    }
    if (own == 0u) {
        int at = 2 * (place.y * ((width + GROUP_WIDTH - 1) / GROUP_WIDTH) + int(gl_WorkGroupID.x));
        sums[at] = errors;
        sums[at + 1] = worst;
    }
}
