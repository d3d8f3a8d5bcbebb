// Fits a plane through the nearby samples, each where it was picked and weighted by how well it
// stands in for the pixel, and reads that plane at the pixel.
#include "patches.glsl"
#include "samples.glsl"
#include "fits.glsl"

// The sample's value in x, its packed offset in y, and its slope in zw.
vec4 placeOfPick(ivec2 texel) {
    vec2 slope = slopeAt(lowPick(texel));
    return vec4(lowSignal(texel), packOffset(lowPick(texel)), slope);
}
TEXEL_PASS(lowPlace, placeOfPick)

// The sample's normal in xyz, and its inverse depth in w.
vec4 shapeOfPick(ivec2 texel) {
    ivec2 pixel = lowPick(texel);
    return vec4(normalAt(pixel), inverseDepth(keyAt(pixel)));
}
TEXEL_PASS(lowShape, shapeOfPick)

// Added to every sample's distance. Raise it to blend more evenly, as for a noisy signal.
const float SOFTNESS = 1.0;
// Holds the fitted slope back where the samples lie in a line. Raise it if edges overshoot.
const float RIDGE = 0.001;
// The same where no sample suits the pixel. Raise it if thin objects sparkle.
const float WEAK_RIDGE = 0.0005;

float upsample(ivec2 pixel) {
    Patch own = patchAt(pixel);
    ivec2 middle = min(pixel / SCALE, lowSize() - 1);
    Fit fit = emptyFit();

    [[dont_unroll]] for (int i = 0; i < 21; i++) {
        int cell = i + 1 + int(i >= 3) + int(i >= 18); // of 5x5, skipping the corners
        ivec2 texel = middle + ivec2(cell % 5, cell / 5) - 2;
        vec4 place = lowPlace(texel);
        vec4 shape = lowShape(texel);
        vec2 picked = vec2(texel * SCALE) + unpackOffset(place.y);
        Patch tap = {picked, shape.w, place.zw, shape.xyz};

        vec2 offset = (tap.at - own.at) * (1.0 / float(SCALE));
        float nearness = 1.0 / (SOFTNESS + dot(offset, offset) + mismatch(own, tap));
        float weight = hasTexel(texel) ? nearness * nearness * nearness : 0.0;
        addSample(fit, weight, offset, place.x);
    }
    return fitted(fit, RIDGE, WEAK_RIDGE);
}
