// Two layers: the nearest pixel of the block, and the farthest.
#include "keys.glsl"

ivec2 pick(ivec2 texel) {
    return extreme(texel, false);
}

ivec2 pickFar(ivec2 texel) {
    return extreme(texel, true);
}
FAR_LAYER(pickFar)
