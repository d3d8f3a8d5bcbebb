// Pairs off the channels of two images, in layers of up to four.
#pragma once

#include "io/image.h"

// The reference's channels and the test's. Only a first layer's counts can differ.
typedef struct {
    ImageRequest requests[2];
} LayerMatch;

typedef struct {
    LayerMatch *items; // the caller frees it
    int count;
} LayerMatches;

// Every channel, or those that `chosen` names. One with no partner fails with STATUS_GATE.
bool layers_match(const ImageInfo *const images[2], const char *chosen, LayerMatches *layers,
                  Error *error);
