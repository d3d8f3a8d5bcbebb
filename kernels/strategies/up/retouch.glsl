// Linear, fetched away from the edge and into the pixel's own surface.
// After "Upscaling half resolution screen space effects".
#include "taps.glsl"

const float CREASE = 0.268; // the squared distance between unit normals 30 degrees apart

// The summed direction of the neighbours on the pixel's surface, as (x + 3) + 8 (y + 3).
float directionInward(ivec2 pixel) {
    float key = keyAt(pixel), code = 27.0;
    vec3 normal = normalAt(pixel);
    [[unroll]] for (int i = 0; i < 8; i++) {
        ivec2 ring = ivec2((i + i / 4) % 3, (i + i / 4) / 3) - 1;
        bool same = false;
        if (HAS_IDS) {
            same = idAt(pixel + ring) == idAt(pixel);
        } else {
            vec3 turn = normalAt(pixel + ring) - normal;
            same = keysMatch(key, keyAt(pixel + ring)) && dot(turn, turn) <= CREASE;
        }
        code += same ? float(ring.x + 8 * ring.y) : 0.0;
    }
    return code;
}
PIXEL_PASS(directionAt, directionInward)

const float CLEARANCE = 0.4; // how far the fetch moves beside a straight edge, in texels

float upsample(ivec2 pixel) {
    int code = int(directionAt(pixel));
    if (code == 27) return bilinear(pixel);
    // The edge is cleared from where the taps were picked, not from their texels' centres.
    vec2 offset = vec2(pixel % SCALE);
    vec4 weights = bilinearWeights(pixel);
    [[unroll]] for (int i = 0; i < 4; i++) offset -= weights[i] * vec2(lowPick(tapOf(pixel, i)) % SCALE);
    offset = offset / float(SCALE) + (CLEARANCE / 3.0) * vec2(ivec2(code % 8, code / 8) - 3);
    // Four fetches, since a filtering unit would round so fine an offset.
    ivec2 first = pixel / SCALE + ivec2(floor(offset));
    vec2 share = fract(offset);
    return mix(mix(lowSignal(first), lowSignal(first + ivec2(1, 0)), share.x),
               mix(lowSignal(first + ivec2(0, 1)), lowSignal(first + 1), share.x), share.y);
}
