// Runs the whole plan on one frame.
#pragma once

#include "job/job.h"
#include "job/writer.h"

typedef struct {
    const Job *job;
    Scene *scene;
    Writer *writer;
    Capture *capture;
    const char *name;
    int done, skipped, total; // frames of the batch, for the progress bar
} FrameRun;

// The frame's part of the report, or null. Its images are all written when this returns.
Json *frame_run(const FrameRun *run, Error *error);

// Loads the scene. With SSAO it makes the reference, which `to_host` puts in the capture's signal.
bool frame_load(Scene *scene, Capture *capture, const Plan *plan, bool to_host, Error *error);
