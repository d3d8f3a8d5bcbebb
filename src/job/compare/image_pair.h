// A reference and a test, read a layer at a time into planes that can be scored against each other.
#pragma once

#include "capture/files/locate.h"
#include "job/compare/layers.h"

typedef struct {
    Input input;
    Plane planes[MAX_CHANNELS];
    bool decoded; // the planes are the input's, untouched
    bool has_bad_values;
    // Later layers too, decoded in the same pass, since a file's channels are compressed together.
    ImageRequest ahead;
    Plane planes_ahead[MAX_REQUEST];
    Error error;
} Side;

// Start with {0}. A reference that is opened again is not decoded again.
typedef struct {
    Side sides[2];
    LayerMatches layers;
    bool flips_test;
    Status mismatch;  // for sizes and channels that do not fit
    Plane fillers[2]; // of 0 and of 1, for a channel that one side lacks

    // The layer that was read last. The sides own the planes.
    Plane planes[2][MAX_CHANNELS];
    char labels[MAX_CHANNELS][LABEL_SIZE];
    int layer, channels;
} ImagePair;

bool image_pair_open(ImagePair *pair, const char *reference, const char *test, const char *chosen,
                     Error *error);

// `warnings` may be null.
bool image_pair_read(ImagePair *pair, int layer, Strings *warnings, Error *error);
void image_pair_free(ImagePair *pair);
