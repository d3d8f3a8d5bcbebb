// The frame of an upsample strategy, which defines upsample(): the value of one pixel.
// An invocation covers 4x2 pixels, so that the compiler can share the fetches of their taps.
#include "common.glsl"

// Writes 1 where linearIf() chose linear and 0 elsewhere, in place of the signal.
layout(constant_id = 2) const bool WRITE_MASK = false;

INPUT(0, keyQuads);
INPUT(4, lowKeys);
INPUT(5, lowSignal);
OUTPUT_QUADS(0, result);

struct Pixel {
    ivec2 at;
    float key;
    ivec2 texel; // its own
    vec2 offset; // from that texel's centre, in texels
    // The four taps: own, horizontal neighbour, vertical neighbour, diagonal neighbour.
    ivec4 taps;
    vec4 bilinear, keys, values;
};

float upsample(Pixel p);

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
    return bvec4(keysMatch(p.keys.x, p.key), keysMatch(p.keys.y, p.key),
                 keysMatch(p.keys.z, p.key), keysMatch(p.keys.w, p.key));
}

vec4 closeness(Pixel p) {
    return 1.0 / (vec4(relativeGap(p.keys.x, p.key), relativeGap(p.keys.y, p.key),
                       relativeGap(p.keys.z, p.key), relativeGap(p.keys.w, p.key)) + 0.001);
}

float weightedMean(vec4 weights, vec4 values) {
    return dot(weights, values) / max(dot(weights, vec4(1.0)), 1e-30);
}

#define FETCH_TAPS(plane, taps)                                                                    \
    vec4(texelFetch(plane, taps.x).x, texelFetch(plane, taps.y).x, texelFetch(plane, taps.z).x,    \
         texelFetch(plane, taps.w).x)

// Where the pixel `index` of a run of `span` from `start` lies in its block. Written so that it is
// a constant wherever it can be.
int phase(int start, int index, int span) {
    return SCALE > span ? (start & (SCALE - 1)) + index : index % SCALE;
}

// Towards the neighbouring texel. A block wider than the run puts the whole run on one side.
int side(int start, int index, int span) {
    return 2 * phase(start, SCALE > span ? 0 : index, span) < SCALE ? -1 : 1;
}

float upsampleAt(ivec2 origin, int i, int j, float key) {
    Pixel p;
    p.at = origin + ivec2(i, j);
    p.key = key;
    p.texel = (origin >> findMSB(SCALE)) + ivec2(i, j) / SCALE;
    p.offset = (vec2(phase(origin.x, i, 4), phase(origin.y, j, 2)) + 0.5) * texelsPerPixel() - 0.5;
    ivec2 other = p.texel + ivec2(side(origin.x, i, 4), side(origin.y, j, 2));
    p.taps = ivec4(texelIndex(p.texel), texelIndex(ivec2(other.x, p.texel.y)),
                   texelIndex(ivec2(p.texel.x, other.y)), texelIndex(other));
    vec2 far = abs(p.offset), near = 1.0 - far;
    p.bilinear = vec4(near.x * near.y, far.x * near.y, near.x * far.y, far.x * far.y);
    p.keys = FETCH_TAPS(lowKeys, p.taps);
    p.values = FETCH_TAPS(lowSignal, p.taps);
    return upsample(p);
}

void main() {
    ivec2 origin = invocation() * ivec2(4, 2);
    if (!inside(origin, FULL_SIZE))
        return;
    vec4 rows[2];
    [[unroll]] for (int j = 0; j < 2; j++) {
        vec4 keys = texelFetch(keyQuads, quadIndex(origin.x >> 2, origin.y + j));
        [[unroll]] for (int i = 0; i < 4; i++)
            rows[j][i] = upsampleAt(origin, i, j, keys[i]);
    }
    imageStore(result, quadIndex(origin.x >> 2, origin.y), rows[0]);
    if (origin.y + 1 < height)
        imageStore(result, quadIndex(origin.x >> 2, origin.y + 1), rows[1]);
}
