// Farthest and nearest by turns, so that both sides of an edge keep a sample. After Angelo Pesce.
#include "keys.glsl"

ivec2 pick(ivec2 texel) { return extreme(texel, ((texel.x + texel.y) & 1) == 0); }
