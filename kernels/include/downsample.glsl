// The frame of a downsample strategy, which defines pick(): one pixel of the texel's block.
#include "common.glsl"
#include "guides.glsl"

OUTPUT(OUT_PLANES, uint, picks);

ivec2 pick(ivec2 texel);

// The farthest or the nearest pixel; the first in row-major order wins a tie.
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

void main() {
    ivec2 texel = invocation();
    if (!inside(texel, LOW_SIZE))
        return;
    uint picked = packPick(texel, pick(texel));
    STORE(picks, texel, LOW_SIZE, picked);
}
