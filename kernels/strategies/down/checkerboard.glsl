// The farthest and the nearest pixel alternately, so that both sides of an edge keep a sample.
// After Angelo Pesce.
#include "keys.glsl"

ivec2 pick(ivec2 texel) {
    bool farthest = ((texel.x + texel.y) & 1) == 0;
    return extreme(texel, farthest);
}
