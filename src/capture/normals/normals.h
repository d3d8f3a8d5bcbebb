// Works out how normals are encoded, and decodes them.
#pragma once

#include "capture/depth/depth.h"

typedef enum {
    NORMALS_AUTO,
    NORMALS_SIGNED,
    NORMALS_BIASED,
    NORMALS_OCTAHEDRAL,
    NORMALS_XY,
    NORMALS_STEREOGRAPHIC,
    NORMALS_SPHEREMAP,
    NORMALS_NONE, // any that the capture has are ignored
} NormalEncoding;

extern const char *const normal_encoding_names[]; // ends with null

// What was done to the stored values with the sRGB curve, and has to be undone.
typedef enum { CURVE_NONE, CURVE_ADDED, CURVE_REMOVED } NormalCurve;

typedef struct {
    NormalEncoding encoding;
    bool biased; // stored in 0..1; the two-channel encodings come both ways
    NormalCurve curve;
} NormalReading;

typedef struct {
    const char *path;
    const Plane *planes;
    int count;         // 2 or 3
    const Plane *keys; // to leave the sky out, and to hold them against; may be null
    KeyRounding rounding;
    NormalEncoding likely; // as the slopes of the uncropped frame have shown; else auto
} StoredNormals;

// Completes `reading`, whose encoding holds what the user set.
bool normals_interpret(const StoredNormals *stored, NormalReading *reading, Warnings *warnings,
                       Error *error);

// In place, into three planes: unit vectors, and zero in the sky and where they are unusable.
void normals_decode(Plane planes[3], const Plane *keys, NormalReading reading);

// Whether they are decoded already, to the last bit that decoding gives.
bool normals_are_decoded(const Plane planes[3], const Plane *keys);
