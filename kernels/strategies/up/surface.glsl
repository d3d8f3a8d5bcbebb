// Fits a plane through the nearby samples, each where it was picked and weighted by how well it
// stands in for the pixel, and reads that plane at the pixel.
#include "patches.glsl"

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

const float SOFTNESS = 1.0;    // larger blends more evenly
const float RIDGE = 0.001;     // holds the slope back where the samples lie in a line
const float WEAK_RIDGE = 5e-4; // and more so where none of them is good

float upsample(ivec2 pixel) {
    Patch own = patchAt(pixel);
    ivec2 middle = min(pixel / SCALE, lowSize() - 1);
    // Weighted sums over the samples, at offsets d with values v.
    float total = 0.0, v = 0.0, lowest = 1e38, highest = -1e38;
    vec2 d = vec2(0.0, 0.0), dv = d;
    vec3 dd = vec3(d, 0.0); // xx, yy, xy
    [[dont_unroll]] for (int i = 0; i < 21; i++) { // 5x5 texels without the corners
        int cell = i + 1 + int(i >= 3) + int(i >= 18);
        ivec2 texel = middle + ivec2(cell % 5, cell / 5) - 2;
        vec4 place = lowPlace(texel), shape = lowShape(texel);
        Patch t = {vec2(texel * SCALE) + vec2(floor(place.y), 8.0 * fract(place.y)), shape.w, place.zw, shape.xyz};
        vec2 offset = (t.at - own.at) * (1.0 / float(SCALE));
        float nearness = 1.0 / (SOFTNESS + dot(offset, offset) + mismatch(own, t));
        float weight = hasTexel(texel) ? nearness * nearness * nearness : 0.0;
        total += weight;
        v += weight * place.x;
        d += weight * offset;
        dv += weight * offset * place.x;
        dd += weight * offset.xyx * offset.xyy;
        lowest = min(lowest, place.x);
        highest = max(highest, place.x);
    }
    float share = 1.0 / total, mean = v * share;
    vec2 centre = d * share, trend = dv * share - centre * mean;
    vec3 spread = dd * share - centre.xyx * centre.xyy;
    spread.xy += RIDGE + WEAK_RIDGE * share;
    vec2 slope = (spread.yx * trend - spread.z * trend.yx) / (spread.x * spread.y - spread.z * spread.z);
    return clamp(mean - dot(slope, centre), lowest, highest);
}
