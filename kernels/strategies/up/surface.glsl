// Fits a plane through the nearby samples, each where it was picked and weighted by how well it
// stands in for the pixel, and reads that plane at the pixel.
#include "patches.glsl"
#include "fits.glsl"

// The sample's value, its place in its block as x + y / 8, and its slope.
vec4 placeOfPick(ivec2 texel) {
    Patch p = patchAt(lowPick(texel));
    return vec4(lowSignal(texel), dot(p.at - vec2(texel * SCALE), vec2(1.0, 0.125)), p.slope);
}
TEXEL_PASS(lowPlace, placeOfPick)

vec4 shapeOfPick(ivec2 texel) {
    ivec2 pixel = lowPick(texel);
    return vec4(normalAt(pixel), inverseDepth(keyAt(pixel)));
}
TEXEL_PASS(lowShape, shapeOfPick)

const float SOFTNESS = 1.0; // larger blends more evenly
const float RIDGE = 0.001, WEAK_RIDGE = 0.0005;

float upsample(ivec2 pixel) {
    Patch own = patchAt(pixel);
    ivec2 middle = min(pixel / SCALE, lowSize() - 1);
    Fit fit = emptyFit();
    [[dont_unroll]] for (int i = 0; i < 21; i++) { // 5x5 texels without the corners
        int cell = i + 1 + int(i >= 3) + int(i >= 18);
        ivec2 texel = middle + ivec2(cell % 5, cell / 5) - 2;
        vec4 place = lowPlace(texel), shape = lowShape(texel);
        Patch t = {vec2(texel * SCALE) + vec2(floor(place.y), 8.0 * fract(place.y)), shape.w, place.zw, shape.xyz};
        vec2 offset = (t.at - own.at) * (1.0 / float(SCALE));
        float nearness = 1.0 / (SOFTNESS + dot(offset, offset) + mismatch(own, t));
        addSample(fit, hasTexel(texel) ? nearness * nearness * nearness : 0.0, offset, place.x);
    }
    return fitted(fit, RIDGE, WEAK_RIDGE);
}
