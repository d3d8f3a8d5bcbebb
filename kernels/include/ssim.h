// One window's SSIM, after Wang, Bovik, Sheikh and Simoncelli (2004). The kernel and the host both
// include this, so that they round alike. With s = x + y and d = x - y it is
//     (1 - 2 mean(d)^2 / (mean(s)^2 + mean(d)^2 + 2 C1)) (1 - 2 var(d) / (var(s) + var(d) + 2 C2))
// which is exactly 1 for equal images. Variances are taken about a local value, since the usual
// E[x^2] - E[x]^2 loses them to rounding in bright images.
#ifndef HALFRES_SSIM_H
#define HALFRES_SSIM_H

#ifdef __STDC__
#define REAL Lanes
#define EXACT
#define SHARED static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 5")
typedef struct Moments Moments;
#else
#define REAL float
#define EXACT precise
#define SHARED
#define UNROLLED [[unroll]]
#endif

struct Moments {
    REAL mean, variance;
};

// Along a line of pixels, or across the rows' own moments.
SHARED Moments momentsOf(const REAL means[SSIM_WINDOW], const REAL variances[SSIM_WINDOW],
                         bool hasVariances) {
    // A Gaussian with sigma 1.5, from its end to its middle.
    const float weights[6] = {0.00102838008F, 0.00759875814F, 0.0360007721F,
                              0.10936069F,    0.213005538F,   0.266011725F};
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

SHARED REAL oneMinusSsim(Moments s, Moments d, float range) {
    // 2 C1 and 2 C2, with Wang's C1 = (0.01 range)^2 and C2 = (0.03 range)^2.
    EXACT float c1 = 2e-4F * (range * range), c2 = 18e-4F * (range * range);
    EXACT REAL shift = d.mean * d.mean;
    EXACT REAL luminance = (shift + shift) / (s.mean * s.mean + shift + c1);
    EXACT REAL structure = (d.variance + d.variance) / (s.variance + d.variance + c2);
    EXACT REAL loss = luminance + structure - luminance * structure;
    return loss;
}

#endif
