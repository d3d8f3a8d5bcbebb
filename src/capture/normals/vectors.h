// What the files that read normals share.
#pragma once

#include <math.h>

#include "capture/normals/normals.h"

enum { SAMPLES_A_SIDE = 64, MAX_SAMPLES = SAMPLES_A_SIDE * SAMPLES_A_SIDE };

typedef struct {
    float x, y, z;
} Vector;

typedef struct {
    int count;
    struct {
        int x, y;
        Vector stored;
    } items[MAX_SAMPLES];
    Vector least, most;
} Samples;

static inline float length_of(Vector v) {
    return sqrtf(v.x * v.x + v.y * v.y + v.z * v.z);
}

// Not yet of unit length.
static inline Vector unpack(Vector v, NormalReading reading) {
    if (reading.biased)
        v = (Vector){2 * v.x - 1, 2 * v.y - 1, 2 * v.z - 1};
    if (reading.encoding == NORMALS_XY) {
        float rest = 1 - v.x * v.x - v.y * v.y;
        v.z = rest > 0 ? sqrtf(rest) : 0;
    } else if (reading.encoding == NORMALS_OCTAHEDRAL) {
        v.z = 1 - fabsf(v.x) - fabsf(v.y);
        if (v.z < 0)
            v = (Vector){copysignf(1 - fabsf(v.y), v.x), copysignf(1 - fabsf(v.x), v.y), v.z};
    } else if (reading.encoding == NORMALS_STEREOGRAPHIC) {
        const float unity_scale = 1.7777F;
        float x = v.x * unity_scale, y = v.y * unity_scale, gain = 2 / (1 + x * x + y * y);
        v = (Vector){gain * x, gain * y, gain - 1};
    }
    return v;
}

// The two-channel encoding that the depth's slopes bear out, or NORMALS_AUTO if none clearly is.
NormalEncoding slopes_choose_encoding(const Samples *samples, const Plane *keys, bool biased);
