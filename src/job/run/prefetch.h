// Reads a batch's frames ahead: while the device works on one, the next is decoded into a second
// slot.
#pragma once

#include "base/task.h"
#include "job/run/resume.h"

typedef struct Prefetcher Prefetcher;

typedef struct {
    const Prefetcher *owner;
    const Source *source;
    Capture capture;
    EngineOutputs engine;
    InputFiles files;
    uint32_t inputs; // the checksum of them all
    Frame frame;
    bool recalled; // an earlier run finished it: it then has its frame, and no pixels
    bool ok;
    Error error;
    Task task;
} Slot;

struct Prefetcher {
    Job *job;
    const RunParams *params;
    ReadParams read;
    const Sources *frames;
    const Resume *resume;
    Slot slots[2];
};

// Reads a frame's headers now, and its pixels on another thread. Returns whether it has pixels to
// read. It does nothing past the last frame.
bool prefetch_start(Prefetcher *prefetcher, int index);
bool prefetch_is_busy(Prefetcher *prefetcher, int index);
Slot *prefetch_wait(Prefetcher *prefetcher, int index);

// Any frame with its pixels, once no other is on its way. Its `ok` says whether it could be read.
Slot *prefetch_again(Prefetcher *prefetcher, int index);

void prefetch_free(Prefetcher *prefetcher);
