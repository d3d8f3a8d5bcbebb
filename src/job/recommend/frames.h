// The frames of a recommendation, which its search goes over many times.
#pragma once

#include "capture/mosaic.h"
#include "job/job.h"

// Start with `job` and `settings`, and the rest zero.
typedef struct {
    Job *job;
    const Settings *settings;
    Sources sources;
    Strings names, warnings;
    Window *sizes;

    // The first `kept` frames stay in memory. The others share the next capture, and are read
    // again.
    Capture **captures;
    int kept, in_spare;

    Mosaic mosaic;
    FrameFacts facts; // what all of them allow
    bool is_noisy;    // any of them
    ExportForm form;  // what fits the first, with room for every frame's signal
} FrameSet;

// Reads each of the sources once, tells its notes and warnings, and fills in the rest.
bool frame_set_read(FrameSet *set);

// Good until the next call. Null after a failure, which is the job's.
Capture *frame_set_get(FrameSet *set, int index);

void frame_set_free(FrameSet *set);
