#version 450
// `surface`: fits a plane through the nearby samples, each where it was picked and weighted by how
// well it stands in for the pixel, and reads that plane at the pixel.
#include "common.glsl"
#include "patch.glsl"

INPUT(IN_LOW_SIGNAL, lowSignal);
INPUT_QUADS(IN_PASSES, patchPlaces);
INPUT_QUADS(IN_PASSES + 1, patchShapes);
OUTPUT(OUT_PLANES, float, result);

const float SOFTNESS = 1.0;    // larger blends more evenly
const float RIDGE = 0.001;     // holds the slope back where the samples lie in a line
const float WEAK_RIDGE = 5e-4; // and more so where none of them is good

// Weighted sums over the samples, at offsets d with values v.
struct Fit {
    float weight, v;
    vec2 d, dv;
    vec3 dd; // xx, yy, xy
};

void add(inout Fit fit, Patch pixel, Patch pick, float value, bool exists) {
    vec2 d = offsetTo(pixel, pick);
    float nearness = 1.0 / (SOFTNESS + dot(d, d) + mismatch(pixel, pick));
    float weight = exists ? nearness * nearness * nearness : 0.0;
    fit.weight += weight;
    fit.v += weight * value;
    fit.d += weight * d;
    fit.dv += weight * d * value;
    fit.dd += weight * d.xyx * d.xyy;
}

float valueAtPixel(Fit fit) {
    float share = 1.0 / fit.weight, mean = fit.v * share;
    vec2 centre = fit.d * share;
    vec2 trend = fit.dv * share - centre * mean;
    vec3 spread = fit.dd * share - centre.xyx * centre.xyy;
    spread.xy += RIDGE + WEAK_RIDGE * share;
    float determinant = spread.x * spread.y - spread.z * spread.z;
    vec2 slope = (spread.yx * trend - spread.z * trend.yx) / determinant;
    return mean - dot(slope, centre);
}

// An invocation covers 2x2 pixels, which share their texel and so their samples.
void main() {
    ivec2 origin = 2 * invocation();
    if (!inside(origin, FULL_SIZE))
        return;
    Patch pixels[4];
    Fit fits[4];
    [[unroll]] for (int n = 0; n < 4; n++) {
        pixels[n] = patchAt(origin + ivec2(n & 1, n >> 1));
        fits[n] = Fit(0.0, 0.0, vec2(0.0), vec2(0.0), vec3(0.0));
    }

    // 5x5 texels without the corners.
    ivec2 own = min(origin >> findMSB(SCALE), LOW_SIZE - 1);
    float lowest = 1e38, highest = -1e38;
    [[dont_unroll]] for (int i = 0; i < 21; i++) {
        int cell = i + 1 + int(i >= 3) + int(i >= 18);
        ivec2 texel = own + ivec2(cell % 5, cell / 5) - 2;
        int at = texelIndex(texel);
        vec4 place = FETCH(patchPlaces, at), shape = FETCH(patchShapes, at);
        Patch pick = Patch(place.xy, shape.w, place.zw, shape.xyz);
        float value = FETCH(lowSignal, at).x;
        lowest = min(lowest, value);
        highest = max(highest, value);
        [[unroll]] for (int n = 0; n < 4; n++) {
            add(fits[n], pixels[n], pick, value, inside(texel, LOW_SIZE));
        }
    }

    [[unroll]] for (int n = 0; n < 4; n++) {
        ivec2 pixel = origin + ivec2(n & 1, n >> 1);
        if (inside(pixel, FULL_SIZE))
            result[pixelIndex(pixel)] = clamp(valueAtPixel(fits[n]), lowest, highest);
    }
}
