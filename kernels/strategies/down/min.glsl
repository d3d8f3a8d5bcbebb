// The nearest pixel of the block.
#include "keys.glsl"

ivec2 pick(ivec2 texel) {
    return extreme(texel, false);
}
