#ifndef GUARDED_INCLUDE
#define GUARDED_INCLUDE
#if SCALE == 8
#include "taps.glsl"
#error this line is never live
#endif
#ifndef DEPTH_THRESHOLD
#define DEPTH_THRESHOLD 0.5
#endif
#include "taps.glsl"

float upsample(ivec2 p) {
    return allMatch(keyAt(p), tapKeys(p)) ? bilinear(p) : 10.0 * DEPTH_THRESHOLD;
}
#endif
