// The frame of an upsample strategy, which defines upsample(): the value of one pixel.
// An invocation covers 4x4 pixels, whose taps all lie in one window of 4x4 texels.
#include "common.glsl"

// Writes 1 where linearIf() chose linear and 0 elsewhere, in place of the signal.
layout(constant_id = CONSTANT_ENTRY) const bool WRITE_MASK = false;

INPUT_QUADS(IN_KEYS, keyQuads);
INPUT_QUADS(IN_LOW_KEYS, lowKeys);
INPUT_QUADS(IN_LOW_SIGNAL, lowSignal);
OUTPUT(OUT_PLANES, vec4, result);

// A window is indexed [row][column], and starts one texel above and left of the tile's first.
mat4 keyWindow, signalWindow;

struct Pixel {
    float key;
    ivec2 cell;   // its own texel's place in the window
    vec2 offset;  // from that texel's centre, in texels
    bvec2 onward; // whether the neighbouring taps are right of and below it
    // The four taps: own, horizontal neighbour, vertical neighbour, diagonal neighbour.
    vec4 bilinear, keys, values;
};

float upsample(Pixel p);

// A strategy that needs more windows defines this name as a function that loads them.
#ifdef LOAD_MORE
void LOAD_MORE();
#endif

ivec2 tileOrigin() {
    return 4 * invocation();
}

// Each row is cut from two quads: a fetch costs the same for one value as for four.
mat4 windowOf(PLANE plane) {
    ivec2 first = (tileOrigin() >> findMSB(SCALE)) - 1;
    mat4 window;
    [[unroll]] for (int j = 0; j < 4; j++) {
        window[j] = fourFrom(plane, first + ivec2(0, j), LOW_SIZE);
    }
    return window;
}

vec4 tapsOf(mat4 window, Pixel p) {
    int x = p.cell.x, y = p.cell.y;
    vec4 own = window[y], other = mix(window[y - 1], window[y + 1], bvec4(p.onward.y));
    return vec4(own[x], mix(own[x - 1], own[x + 1], p.onward.x), other[x],
                mix(other[x - 1], other[x + 1], p.onward.x));
}

float linear(Pixel p) {
    precise vec4 terms = p.bilinear * p.values;
    precise float sum = terms.x + terms.y + terms.z + terms.w;
    return sum;
}

float nearestDepth(Pixel p) {
    precise vec4 gaps = abs(p.keys - p.key);
    float value = p.values[0], gap = gaps[0];
    [[unroll]] for (int i = 1; i < 4; i++) {
        value = gaps[i] < gap ? p.values[i] : value;
        gap = min(gap, gaps[i]);
    }
    return value;
}

float linearIf(bool smoothHere, Pixel p, float otherwise) {
    float blended = linear(p);
    return WRITE_MASK ? float(smoothHere) : smoothHere ? blended : otherwise;
}

bvec4 matchingTaps(Pixel p) {
    return bvec4(keysMatch(p.keys.x, p.key), keysMatch(p.keys.y, p.key), keysMatch(p.keys.z, p.key),
                 keysMatch(p.keys.w, p.key));
}

vec4 closeness(Pixel p) {
    vec4 gaps = vec4(relativeGap(p.keys.x, p.key), relativeGap(p.keys.y, p.key),
                     relativeGap(p.keys.z, p.key), relativeGap(p.keys.w, p.key));
    return 1.0 / (gaps + 0.001);
}

float weightedMean(vec4 weights, vec4 values) {
    return dot(weights, values) / max(dot(weights, vec4(1.0)), 1e-30);
}

// Written so that all but the fetched values is constant at scales 2 and 4.
Pixel pixelOfTile(ivec2 index, float key) {
    ivec2 start = SCALE == 8 ? tileOrigin() & 7 : ivec2(0), inBlock = start + index % SCALE;
    Pixel p;
    p.key = key;
    p.cell = 1 + index / SCALE;
    p.offset = (vec2(inBlock) + 0.5) * texelsPerPixel() - 0.5;
    p.onward = greaterThanEqual(2 * (SCALE == 8 ? start : inBlock), ivec2(SCALE));
    vec2 far = abs(p.offset), near = 1.0 - far;
    p.bilinear = vec4(near.x * near.y, far.x * near.y, near.x * far.y, far.x * far.y);
    p.keys = tapsOf(keyWindow, p);
    p.values = tapsOf(signalWindow, p);
    return p;
}

void main() {
    ivec2 origin = tileOrigin();
    if (!inside(origin, FULL_SIZE))
        return;
    keyWindow = windowOf(lowKeys);
    signalWindow = windowOf(lowSignal);
#ifdef LOAD_MORE
    LOAD_MORE();
#endif
    [[unroll]] for (int j = 0; j < 4; j++) {
        int at = quadIndex(origin.x >> 2, origin.y + j);
        vec4 keys = fourFrom(keyQuads, origin + ivec2(-slideX, j - slideY),
                             FULL_SIZE - ivec2(slideX, slideY)),
             row;
        [[unroll]] for (int i = 0; i < 4; i++) {
            row[i] = upsample(pixelOfTile(ivec2(i, j), keys[i]));
        }
        if (origin.y + j < height)
            result[at] = row;
    }
}
