#version 450
// Linear where every tap matches the pixel's depth, else weights by depth alone.
// After Angelo Pesce, "Low-resolution effects with depth-aware upsampling".
#include "upsample.glsl"

float upsample(Pixel p) {
    return linearIf(all(matchingTaps(p)), p, weightedMean(closeness(p), p.values));
}
