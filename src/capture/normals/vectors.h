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

#define UNITY_STEREOGRAPHIC_SCALE 1.7777F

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
        float x = v.x * UNITY_STEREOGRAPHIC_SCALE, y = v.y * UNITY_STEREOGRAPHIC_SCALE;
        float gain = 2 / (1 + x * x + y * y);
        v = (Vector){gain * x, gain * y, gain - 1};
    }
    return v;
}

// The other way. Zero, for no normal, stays zero in three channels and becomes NaN in two.
static inline Vector pack(Vector v, NormalReading reading) {
    float size = fabsf(v.x) + fabsf(v.y) + fabsf(v.z);
    if (size == 0)
        return reading.encoding <= NORMALS_BIASED ? v : (Vector){NAN, NAN, 0};
    if (reading.encoding == NORMALS_OCTAHEDRAL) {
        float fold = fmaxf(-v.z, 0);
        v = (Vector){(v.x + copysignf(fold, v.x)) / size, (v.y + copysignf(fold, v.y)) / size, 0};
    } else if (reading.encoding == NORMALS_STEREOGRAPHIC) {
        float divisor = UNITY_STEREOGRAPHIC_SCALE * (v.z + 1);
        v = (Vector){v.x / divisor, v.y / divisor, 0};
    }
    return reading.biased ? (Vector){(v.x + 1) / 2, (v.y + 1) / 2, (v.z + 1) / 2} : v;
}

// The two-channel encoding that the depth's slopes bear out, or NORMALS_AUTO if none clearly is.
NormalEncoding slopes_choose_encoding(const Samples *samples, const Plane *keys, bool biased);
