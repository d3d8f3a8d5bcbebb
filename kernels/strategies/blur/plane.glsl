// Fits a plane to the values of 5x5 samples on the centre's surface, and reads it at the centre.
// A first fit finds which way the signal changes. Where that change stands out from the noise,
// the second fit narrows across it, so that a crease or a contact shadow stays sharp.
#include "bounds.glsl"
#include "keys.glsl"
#include "fits.glsl"

// A sample's weight is 1 plus these costs, to the power of -3.
// What it costs to lie off the centre's plane, by relative depth. Lower it if depth is coarse.
const float OFF_PLANE = 230.0;
// What a step in relative depth costs, even along the plane. Lower it to blend more on slopes.
const float OFF_LEVEL = 11.0;
// The most that those two can cost. Raise it if other surfaces bleed into thin objects.
const float MOST_BY_DEPTH = 5.3;
// What a difference of normals costs. Lower it if they are normal-mapped.
const float OFF_FACING = 2.2;
// The centre's weight. It pays none of those costs, but is as noisy as any sample.
const float OWN_WEIGHT = 0.7;

// Holds the first fit's slope back where few samples suit. Raise it if thin objects streak.
const float STEERING_RIDGE = 3.0;
// How far the second fit narrows across a clear change. At 0 it is the first fit again.
const float NARROWING = 7.0;
// How far a change must stand out from the noise. Raise it if noise turns into streaks.
const float DOUBT = 11.0;
// Holds the second fit's slope back. Raise it if the borders of surfaces stay noisy.
const float SLOPE_RIDGE = 0.025;
// The same where few samples suit. Raise it if thin objects sparkle.
const float LONE_RIDGE = 1.0;

const int TAPS = 25;

// A radius of 1 takes 3x3 taps. One over 2 takes no more than 5x5, but spreads them out.
ivec2 placeOfTap(int index) {
    ivec2 ring = ivec2(index % 5, index / 5) - 2;
    return sign(ring) * ((abs(ring) * BLUR_RADIUS + 1) / 2);
}

bool takesTap(int index) {
    return abs(index % 5 - 2) <= BLUR_RADIUS && abs(index / 5 - 2) <= BLUR_RADIUS;
}

// How much of the values' variance a plane with this slope leaves unexplained.
float noiseAround(Fit fit, float squares, vec2 slope) {
    float mean = fit.v / fit.total;
    float explained = dot(slope, fit.dv - fit.d * mean);
    return max((squares - fit.v * mean - explained) / fit.total, 0.0);
}

float denoise(ivec2 texel) {
    ivec2 pixel = lowPick(texel);
    float q = inverseDepth(lowKey(texel));
    float perDepth = 1.0 / max(q, 1e-30); // finite even in the sky, where q is 0
    vec2 tilt = lowSlope(texel);
    vec3 normal = lowNormal(texel);
    float own = lowSignal(texel);

    // Each tap's offset in texels in xy, its value less the centre's in z, and its weight in w.
    vec4 taps[TAPS];
    Fit wide = emptyFit();
    float squares = 0.0;
    [[unroll]] for (int i = 0; i < TAPS; i++) {
        ivec2 tap = texel + placeOfTap(i);
        vec2 apart = vec2(lowPick(tap) - pixel);
        float rise = inverseDepth(lowKey(tap)) - q;
        vec3 turn = lowNormal(tap) - normal;

        float gap = OFF_PLANE * abs(dot(tilt, apart) - rise) + OFF_LEVEL * abs(rise);
        float cost = min(gap * perDepth, MOST_BY_DEPTH) + OFF_FACING * dot(turn, turn);
        float nearness = hasTexel(tap) && takesTap(i) ? 1.0 / (1.0 + cost) : 0.0;
        float weight = i == TAPS / 2 ? OWN_WEIGHT : nearness * nearness * nearness;

        float value = lowSignal(tap) - own;
        taps[i] = vec4(apart / float(SCALE), value, weight);
        addSample(wide, weight, taps[i].xy, value);
        squares += weight * value * value;
    }

    // Its length runs from 0 where the slope is all noise, to sqrt(NARROWING) where there is none.
    vec2 slope = fittedSlope(wide, 0.0, STEERING_RIDGE);
    float strength = dot(slope, slope) + DOUBT * noiseAround(wide, squares, slope);
    vec2 across = slope * sqrt(NARROWING / max(strength, 1e-30));

    Fit narrow = emptyFit();
    [[unroll]] for (int k = 0; k < TAPS; k++) {
        float aside = dot(across, taps[k].xy);
        float kept = 1.0 / (1.0 + aside * aside);
        addSample(narrow, taps[k].w * kept * kept, taps[k].xy, taps[k].z);
    }
    return own + fitted(narrow, SLOPE_RIDGE, LONE_RIDGE);
}
