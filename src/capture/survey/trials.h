// Tries each target that fits the frame's depth as its normals and as its AO.
#pragma once

#include "capture/survey/creases.h"
#include "capture/survey/views.h"

// What else a file holds, from the least like AO's own target to the most.
typedef enum { HOLDS_MORE, HOLDS_GREY, HOLDS_ONE_CHANNEL } Holding;

typedef struct {
    Target *target;
    int channel, scale; // the channel is -1 for all of them
    float score;        // from 0 to 1
    Holding holding;
    NormalEncoding encoding; // auto unless one is clearly the best

    AoLikeness likeness;
} Trial;

typedef struct {
    Trial *items; // the likeliest first
    int count;
    bool is_clear; // the first is the one, though it may be of a lower resolution
} Trials;

// Free the items of both whatever the outcome. `depth` is the view's.
bool trials_run(const ViewSearch *search, const View *view, const DepthView *depth, Trials *normals,
                Trials *aos, Error *error);

// The engine's low-res AO, or null.
const Trial *trials_low_ao(const Trials *aos);
