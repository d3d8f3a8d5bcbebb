#include "keys.glsl"

// How much the inverse depth, which is q at the pixel, changes per pixel along an axis.
// Of the two sides it takes the gentler, since the steeper may cross an edge.
float slopeAlong(ivec2 pixel, ivec2 axis, float q) {
    float before = q - inverseDepth(keyAt(pixel - axis));
    float after = inverseDepth(keyAt(pixel + axis)) - q;
    return abs(before) < abs(after) ? before : after;
}
