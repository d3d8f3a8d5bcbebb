// What an engine made of a frame by itself: its low-res buffers and its finished images.
#pragma once

#include "capture/low_buffers.h"

typedef struct {
    Input input;
    Plane planes[MAX_CHANNELS];
} FinishedImage;

// Start with {0}; it may be used again for the next frame.
typedef struct {
    bool has_low;
    LowBuffers low;
    FinishedImage finished[MAX_FINISHED];
    int finished_count;
} EngineOutputs;

// Reads the source's extras to fit `capture`, which has been read and takes their warnings.
// `low` gives the channels and the scale.
bool engine_read(const Source *source, LowParams low, const ReadParams *read, Capture *capture,
                 EngineOutputs *engine, Error *error);
void engine_free(EngineOutputs *engine);
