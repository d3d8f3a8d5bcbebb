// What `inspect` found. It owns all that it points to.
#pragma once

#include "capture/normals/axes.h"
#include "results/inputs.h"

typedef struct {
    bool measured;            // false for a channel that cannot be read
    double least, most, mean; // of the finite values in the data window; NaN if there are none
    size_t nans, infinities;
    char use[NAME_SIZE]; // such as "depth (reversed)"; empty if `run` would not read it
} InspectedChannel;

typedef struct {
    char *path, *error; // with an error, it has nothing else
    ImageInfo info;
    InspectedChannel *channels;
} InspectedFile;

// How well one buffer lines up with the depth.
typedef struct {
    Role role;
    Alignment alignment;
} Evidence;

typedef struct {
    char *path;
    Strings problems, warnings, notes; // it can be run if it has no problems
    Findings findings;
    CameraVerdict camera;
    FrameInputs inputs;
    Evidence evidence[ROLE_COUNT];
    InspectedFile *files;
    int evidence_count, file_count;
} InspectedPath;

typedef struct {
    InspectedPath *paths;
    int count;
} Inspection;

// The word for it in a report.
const char *evidence_verdict(const Evidence *evidence);
// Whether it was held against another buffer, and so has responses and a shift.
bool evidence_is_compared(const Evidence *evidence);

void inspection_free(Inspection *inspection);
