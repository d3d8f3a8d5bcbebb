// Half of the texels, in a checkerboard, keep a fixed pixel of their block. Each of the others
// can therefore tell what its neighbours picked without reading their output. It takes the pixel
// that best covers whatever those picks leave without a similar sample.

// What a doubling of depth adds to a distance. Raise it to spend picks on smaller depth steps.
const float DEPTH_STEP = 200.0;
// What a right angle between normals adds. Raise it to spend picks on gentler creases.
const float NORMAL_TURN = 120.0;
// The distance at which a pixel counts as half lost. Raise it to favour a lone pixel that has no
// sample at all over several that have a poor one.
const float HALF_LOST = 32.0;

#if SCALE == 2
// How many pixels of a block are candidates: all of them.
const int COUNT = 4;
#else
// How many pixels stand for a block.
const int COUNT = 8;
#endif

// How many of the fixed picks around a block are near enough to count.
const int NEIGHBOURS = COUNT / 2;

// The n-th candidate's offset in its block. The first is the fixed pixel.
ivec2 spot(int n) {
#if SCALE == 2
    return ivec2(n & 1, n >> 1);
#else
    // A checkerboard on a grid of 4x4, which starts one step in from the corner.
    int row = n >> 1;
    ivec2 cell = (ivec2(2 * n + (row & 1), row) + 1) & 3;
    return cell * (SCALE / 4);
#endif
}

// The normal in xyz, and the weighted logarithm of depth in w. The 1e-30 stands for a key of 0.
vec4 surfaceAt(ivec2 pixel) {
    return vec4(normalAt(pixel), DEPTH_STEP * log2(max(abs(keyAt(pixel)), 1e-30)));
}

// How badly a sample of surface b, `apart` pixels away, stands in for a pixel of surface a.
float distanceOf(vec4 a, vec4 b, ivec2 apart) {
    vec2 offset = vec2(apart) / float(SCALE);
    float turn = dot(a.xyz, a.xyz) - dot(a.xyz, b.xyz);
    return dot(offset, offset) + abs(a.w - b.w) + NORMAL_TURN * turn;
}

// From 0 for a pixel with a perfect sample, to 1 for one with none.
float lossOf(float gap) {
    return gap / (gap + HALF_LOST);
}

ivec2 pick(ivec2 texel) {
    const float UNREACHED = 1e9; // more than any distance or loss
    // A later candidate must be this much better, so that rounding never decides a tie.
    const float MARGIN = 0.999;

    ivec2 corner = texel * SCALE;
    ivec2 best = spot(0);
    if (((texel.x + texel.y) & 1) == 0)
        return corner + best;

    vec4 block[COUNT];
    float served[COUNT]; // each candidate's distance to the best fixed pick
    [[unroll]] for (int n = 0; n < COUNT; n++) {
        block[n] = surfaceAt(corner + spot(n));
        served[n] = UNREACHED;
    }

    // The neighbours, in the order right, below, left, above.
    [[unroll]] for (int i = 0; i < NEIGHBOURS; i++) {
        ivec2 direction = (1 - (i & 2)) * ivec2(1 - (i & 1), i & 1);
        ivec2 at = spot(0) + SCALE * direction;
        vec4 picked = surfaceAt(corner + at);
        [[unroll]] for (int m = 0; m < COUNT; m++)
            served[m] = min(served[m], distanceOf(block[m], picked, spot(m) - at));
    }

    float leastLoss = UNREACHED;
    [[unroll]] for (int c = 0; c < COUNT; c++) {
        float loss = 0.0;
        [[unroll]] for (int k = 0; k < COUNT; k++) {
            // In one order for both of a pair, so that the compiler computes it once.
            float gap = distanceOf(block[min(k, c)], block[max(k, c)], spot(k) - spot(c));
            if (k != c)
                loss += min(lossOf(served[k]), lossOf(gap));
        }
        if (loss < leastLoss * MARGIN) {
            best = spot(c);
            leastLoss = loss;
        }
    }
    return corner + best;
}
