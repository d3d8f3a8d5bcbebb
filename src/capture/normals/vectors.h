// What the files that read normals share.
#pragma once

#include <float.h>
#include <math.h>

#include "capture/normals/normals.h"
#include "io/image.h"

typedef struct {
    float x, y, z;
} Vector;

typedef struct {
    Vector rows[3];
} Matrix;

static inline float dot_of(Vector a, Vector b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline float length_of(Vector v) {
    return sqrtf(v.x * v.x + v.y * v.y + v.z * v.z);
}

// Zero if it has no direction.
static inline Vector normalised(Vector v) {
    float length = length_of(v);
    return length > 0 && length < FLT_MAX ? (Vector){v.x / length, v.y / length, v.z / length}
                                          : (Vector){0};
}

static inline Vector transformed(const Matrix *matrix, Vector v) {
    return (Vector){dot_of(matrix->rows[0], v), dot_of(matrix->rows[1], v),
                    dot_of(matrix->rows[2], v)};
}

// `count` is 2 or 3.
static inline Vector vector_at(const Plane *planes, int count, int x, int y) {
    return (Vector){plane_row(&planes[0], y)[x], plane_row(&planes[1], y)[x],
                    count == 3 ? plane_row(&planes[2], y)[x] : 0};
}

#define UNITY_STEREOGRAPHIC_SCALE 1.7777F

// Not yet of unit length.
static inline Vector unpack(Vector v, NormalReading reading) {
    if (reading.curve) {
        float (*undo)(float) = reading.curve == CURVE_ADDED ? srgb_to_linear : srgb_from_linear;
        v = (Vector){undo(v.x), undo(v.y), undo(v.z)};
    }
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
    } else if (reading.encoding == NORMALS_SPHEREMAP) {
        float squared = fminf(v.x * v.x + v.y * v.y, 1), gain = 2 * sqrtf(1 - squared);
        v = (Vector){gain * v.x, gain * v.y, 2 * squared - 1};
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
    } else if (reading.encoding == NORMALS_SPHEREMAP) {
        float radius = sqrtf((v.z + 1) / 2), turn = atan2f(v.y, v.x);
        v = (Vector){radius * cosf(turn), radius * sinf(turn), 0};
    }
    return reading.biased ? (Vector){(v.x + 1) / 2, (v.y + 1) / 2, (v.z + 1) / 2} : v;
}
