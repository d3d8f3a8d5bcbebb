bool isSky(float key) { return key == 0.0 || key >= 1e30; }

// Proportional to 1/z, which is affine across a plane.
float inverseDepth(float key) { return key > 0.0 ? 1.0 / key : -key; }

float relativeGap(float a, float b) { return abs(a - b) / max(max(abs(a), abs(b)), 1e-30); }

bool keysMatch(float a, float b) {
    precise float gap = abs(a - b), allowed = DEPTH_THRESHOLD * max(abs(a), abs(b));
    return gap <= allowed;
}

// The farthest or the nearest pixel of a block; the first in row-major order wins a tie.
ivec2 extreme(ivec2 texel, bool farthest) {
    ivec2 best = texel * SCALE;
    float bestKey = keyAt(best);
    [[unroll]] for (int i = 1; i < SCALE * SCALE; i++) {
        ivec2 pixel = texel * SCALE + ivec2(i % SCALE, i / SCALE);
        float key = keyAt(pixel);
        if (farthest ? key > bestKey : key < bestKey) { best = pixel; bestKey = key; }
    }
    return best;
}
