// A key is a depth that grows with distance: positive if linear, negative if from a depth buffer.
// The sky's is 1e30 in the first case, and 0 in the second.
bool isSky(float key) {
    return key == 0.0 || key >= 1e30;
}

// Proportional to 1/z, which changes linearly across the image of a plane. It is 0 in the sky.
float inverseDepth(float key) {
    return key > 0.0 ? 1.0 / key : -key;
}

// From 0 for equal keys to 1. The 1e-30 only keeps two zeros from being divided.
float relativeGap(float a, float b) {
    return abs(a - b) / max(max(abs(a), abs(b)), 1e-30);
}

// Whether relativeGap is at most DEPTH_THRESHOLD. With no division, every device agrees.
bool keysMatch(float a, float b) {
    precise float gap = abs(a - b);
    precise float allowed = DEPTH_THRESHOLD * max(abs(a), abs(b));
    return gap <= allowed;
}

// The farthest or the nearest pixel of a texel's block. The first in row-major order wins a tie.
ivec2 extreme(ivec2 texel, bool farthest) {
    ivec2 best = texel * SCALE;
    float bestKey = keyAt(best);

    [[unroll]] for (int i = 1; i < SCALE * SCALE; i++) {
        ivec2 pixel = texel * SCALE + ivec2(i % SCALE, i / SCALE);
        float key = keyAt(pixel);
        if (farthest ? key > bestKey : key < bestKey) {
            best = pixel;
            bestKey = key;
        }
    }
    return best;
}
