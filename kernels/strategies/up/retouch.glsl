// Linear, fetched away from the edge and into the pixel's own surface.
// After "Upscaling half resolution screen space effects".
#include "taps.glsl"

// The squared distance between unit normals 30 degrees apart. Lower it to find gentler creases.
const float CREASE = 0.268;

// A direction has x and y from -3 to 3, and is stored as (x + 3) + 8 (y + 3). This is (0, 0).
const int NO_DIRECTION = 27;

// The sum of the directions to those of the 8 neighbours that lie on the pixel's surface.
float directionInward(ivec2 pixel) {
    float key = keyAt(pixel);
    vec3 normal = normalAt(pixel);
    float code = float(NO_DIRECTION);

    [[unroll]] for (int i = 0; i < 8; i++) {
        int cell = i + i / 4; // of 3x3, skipping the middle
        ivec2 ring = ivec2(cell % 3, cell / 3) - 1;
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

// How far the fetch moves beside a straight edge, in texels. Raise it if halos remain, and lower
// it if detail beside edges is lost.
const float CLEARANCE = 0.4;

float upsample(ivec2 pixel) {
    int code = int(directionAt(pixel));
    if (code == NO_DIRECTION)
        return bilinear(pixel);

    // The edge is cleared from where the taps were picked, not from their texels' centres.
    vec2 offset = vec2(pixel & (SCALE - 1));
    vec4 weights = bilinearWeights(pixel);
    [[unroll]] for (int i = 0; i < 4; i++)
        offset -= weights[i] * vec2(lowPick(tapOf(pixel, i)) & (SCALE - 1));

    vec2 inward = vec2(ivec2(code % 8, code / 8) - 3); // 3 long beside a straight edge
    offset = offset / float(SCALE) + (CLEARANCE / 3.0) * inward;

    // Four fetches, since a filtering unit would round so fine an offset.
    ivec2 first = pixel / SCALE + ivec2(floor(offset));
    vec2 share = fract(offset);
    float upper = mix(lowSignal(first), lowSignal(first + ivec2(1, 0)), share.x);
    float lower = mix(lowSignal(first + ivec2(0, 1)), lowSignal(first + 1), share.x);
    return mix(upper, lower, share.y);
}
