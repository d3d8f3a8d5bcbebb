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

void scoreColumn(int x, int top, out vec4 errors, out vec4 worst) {
    float sMeans[SSIM_WINDOW], sVariances[SSIM_WINDOW], dMeans[SSIM_WINDOW],
        dVariances[SSIM_WINDOW];
    errors = worst = vec4(0.0);
    [[unroll]] for (int i = 0; i <= LAST; i++) {
        sMeans[i] = sVariances[i] = dMeans[i] = dVariances[i] = 0.0;
    }
    int end = min(top + STRIP_ROWS + (HAS_SSIM ? LAST : 0), height);
    [[dont_unroll]] for (int y = top; y < end; y++) {
        float s[SSIM_WINDOW], d[SSIM_WINDOW];
        [[unroll]] for (int i = 0; i <= LAST; i++) {
            int at = pixelIndex(ivec2(x + i, y));
            float a = FETCH(reference, at).x, b = FETCH(test, at).x;
            precise float sum = a + b, difference = a - b;
            s[i] = sum;
            d[i] = difference;
        }
        [[unroll]] for (int i = 0; i < LAST; i++) {
            sMeans[i] = sMeans[i + 1];
            sVariances[i] = sVariances[i + 1];
            dMeans[i] = dMeans[i + 1];
            dVariances[i] = dVariances[i + 1];
        }
        Moments sRow = momentsOf(s, s, false), dRow = momentsOf(d, d, false);
        sMeans[LAST] = sRow.mean;
        sVariances[LAST] = sRow.variance;
        dMeans[LAST] = dRow.mean;
        dVariances[LAST] = dRow.variance;
        // The rows past the strip only finish its windows.
        if (y < top + STRIP_ROWS && x < width)
            addError(errors, worst, ivec2(x, y), d[0]);
        float loss = oneMinusSsim(momentsOf(sMeans, sVariances, true),
                                  momentsOf(dMeans, dVariances, true), peak);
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
