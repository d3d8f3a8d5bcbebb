// Every other texel keeps a fixed pixel. The rest, which so know their neighbours' picks,
// take the pixel that best serves what those leave unserved.

const float DEPTH_STEP = 200.0, NORMAL_TURN = 120.0;
const float HALF_LOST = 32.0; // the distance at which a pixel counts as half unserved
const int COUNT = SCALE == 2 ? 4 : 8;

// Larger blocks are judged by eight pixels, in a checkerboard. The first is the fixed one.
ivec2 spot(int n) { return SCALE == 2 ? ivec2(n & 1, n >> 1) : ((ivec2(2 * n + (n >> 1 & 1), n >> 1) + 1) & 3) * (SCALE / 4); }

vec4 surfaceAt(ivec2 pixel) { return vec4(normalAt(pixel), DEPTH_STEP * log2(max(abs(keyAt(pixel)), 1e-30))); }

float distanceOf(vec4 a, vec4 b, ivec2 apart) {
    vec2 offset = vec2(apart) / float(SCALE);
    return dot(offset, offset) + abs(a.w - b.w) + NORMAL_TURN * (dot(a.xyz, a.xyz) - dot(a.xyz, b.xyz));
}

float lossOf(float gap) { return gap / (gap + HALF_LOST); }

ivec2 pick(ivec2 texel) {
    ivec2 corner = texel * SCALE, best = spot(0);
    if (((texel.x + texel.y) & 1) == 0) return corner + best;
    vec4 block[8];
    float served[8], leastLoss = 1e9;
    [[unroll]] for (int n = 0; n < COUNT; n++) { block[n] = surfaceAt(corner + spot(n)); served[n] = 1e9; }
    [[unroll]] for (int i = 0; i < COUNT / 2; i++) { // in 2x2 blocks only two of those picks are near
        ivec2 at = spot(0) + SCALE * (1 - (i & 2)) * ivec2(1 - (i & 1), i & 1);
        vec4 picked = surfaceAt(corner + at);
        [[unroll]] for (int m = 0; m < COUNT; m++) served[m] = min(served[m], distanceOf(block[m], picked, spot(m) - at));
    }
    [[unroll]] for (int c = 0; c < COUNT; c++) {
        float loss = 0.0;
        [[unroll]] for (int k = 0; k < COUNT; k++)
            if (k != c) loss += min(lossOf(served[k]), lossOf(distanceOf(block[min(k, c)], block[max(k, c)], spot(k) - spot(c))));
        // The margin keeps rounding, and so the depth's unit, from deciding a tie.
        if (loss < leastLoss * 0.999) { best = spot(c); leastLoss = loss; }
    }
    return corner + best;
}
