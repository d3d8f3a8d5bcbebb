// One window's SSIM, after Wang, Bovik, Sheikh and Simoncelli (2004). The kernel and the host both
// include this, so that they round alike. With the reference x, s = x + y and d = x - y it is
//     (1 - 2 mean(d)^2 / (mean(s)^2 + mean(d)^2 + 2 C1)) (1 - 2 var(d) / (var(s) + var(d) + 2 C2))
// which is exactly 1 for equal images.
//
// The usual E[x^2] - E[x]^2 loses a variance to rounding in bright images, so there are two ways to
// the moments of s and d:
// - momentsOf takes them about a local value. That is always precise, but slow.
// - quickWindow has that done for x alone, once for all results, and adds plain blurs of d, d^2 and
//   x d. Their rounding shrinks with d, and isPrecise tells whether it is small enough.
#ifndef HALFRES_SSIM_H
#define HALFRES_SSIM_H

#ifdef __STDC__
#define REAL Lanes
#define TRUTH Bits
#define EXACT
#define SHARED static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 5")
typedef struct Moments Moments;
typedef struct WindowMoments WindowMoments;
#else
#define REAL float
#define TRUTH bool
#define EXACT precise
#define SHARED
#define UNROLLED [[unroll]]
#endif

// A Gaussian with sigma 1.5, from its end to its middle.
#define SSIM_WEIGHTS                                                                               \
    { 0.00102838008F, 0.00759875814F, 0.0360007721F, 0.10936069F, 0.213005538F, 0.266011725F }

struct Moments {
    REAL mean, variance;
};

struct WindowMoments {
    Moments s, d;
};

// Along a line of pixels, or across the rows' own moments.
SHARED Moments momentsOf(const REAL means[SSIM_WINDOW], const REAL variances[SSIM_WINDOW],
                         bool hasVariances) {
    const float weights[6] = SSIM_WEIGHTS;
    EXACT REAL mean = means[5], squares = means[5];
    UNROLLED for (int i = 0; i < 5; i++) {
        EXACT REAL a = means[i] - means[5], b = means[10 - i] - means[5], both = a * a + b * b;
        if (hasVariances)
            both += variances[i] + variances[10 - i];
        mean = i == 0 ? weights[i] * (a + b) : mean + weights[i] * (a + b);
        squares = i == 0 ? weights[i] * both : squares + weights[i] * both;
    }
    if (hasVariances)
        squares += weights[5] * variances[5];
    EXACT REAL centre = mean + means[5], variance = squares - mean * mean;
    Moments moments = {centre, variance};
    return moments;
}

SHARED REAL blurOf(const REAL values[SSIM_WINDOW]) {
    const float weights[6] = SSIM_WEIGHTS;
    EXACT REAL sum = weights[0] * (values[0] + values[10]);
    UNROLLED for (int i = 1; i < 5; i++) {
        sum += weights[i] * (values[i] + values[10 - i]);
    }
    sum += weights[5] * values[5];
    return sum;
}

// From the window's means of d, d^2 and x d, since s = 2 x - d.
SHARED WindowMoments quickWindow(Moments x, REAL d, REAL dd, REAL xd) {
    EXACT REAL variance = dd - d * d, covariance = xd - x.mean * d;
    EXACT REAL sMean = 2.0F * x.mean - d, sVariance = 4.0F * (x.variance - covariance) + variance;
    WindowMoments window = {{sMean, sVariance}, {d, variance}};
    return window;
}

// With Wang's C2 = (0.03 range)^2.
SHARED REAL contrastOf(WindowMoments window, float range) {
    EXACT REAL contrast = window.s.variance + window.d.variance + 18e-4F * (range * range);
    return contrast;
}

// The blurs round by about sqrt(dd (dd + x^2)) / 2^24, and that is divided by the contrast. This
// keeps a window's SSIM within a few millionths.
SHARED TRUTH isPrecise(WindowMoments quick, Moments x, REAL dd, float range) {
    EXACT REAL rounding = dd * (dd + x.mean * x.mean), allowed = 16.0F * contrastOf(quick, range);
    EXACT REAL limit = allowed * allowed;
    return rounding < limit;
}

// With Wang's C1 = (0.01 range)^2.
SHARED REAL oneMinusSsim(WindowMoments window, float range) {
    EXACT REAL shift = window.d.mean * window.d.mean;
    EXACT REAL brightness = window.s.mean * window.s.mean + shift + 2e-4F * (range * range);
    EXACT REAL luminance = 2.0F * shift / brightness;
    EXACT REAL structure = 2.0F * window.d.variance / contrastOf(window, range);
    EXACT REAL loss = luminance + structure - luminance * structure;
    return loss;
}

#endif
