// Uses every declaration of an upsample, and the library.
#include "taps.glsl"
#include "patches.glsl"
#include "fits.glsl"

PARAM(gain, 1.0)

vec4 slopeOf(ivec2 texel) { return vec4(patchAt(lowPick(texel)).slope, lowDepth(texel), 0.0); }
TEXEL_PASS(lowSlope, slopeOf)

float facing(ivec2 pixel) { return HAS_IDS ? float(idAt(pixel)) : normalAt(pixel).z; }
PIXEL_PASS(facingAt, facing)

bool isFlat(ivec2 pixel) { return allMatch(keyAt(pixel), tapKeys(pixel)); }
MASK(isFlat)

float upsample(ivec2 pixel) {
    Fit fit = emptyFit();
    for (int i = 0; i < 4; i++) {
        ivec2 tap = tapOf(pixel, i);
        float gap = relativeGap(lowSlope(tap).z, depthAt(pixel)) + length(lowSlope(tap).xy);
        gap += abs(lowNormal(tap).z - facingAt(pixel)) * NORMAL_THRESHOLD;
        addSample(fit, 1.0 / (0.01 + gain * gap), vec2(lowPick(tap) - pixel), lowSignal(tap));
    }
    return isFlat(pixel) ? bilinear(pixel) : fitted(fit, 1.0, 0.0);
}
