// What `downsample`, `upsample` and `ssao` share: one frame, one stage of the pipeline, one writer.
#pragma once

#include "job/images/writer.h"
#include "job/outputs.h"
#include "pipeline/scene.h"

typedef struct {
    Job *job;
    const StageParams *params;
    ReadParams read; // the stage says here what it needs, before single_locate
    Variant variant;
    Sources sources;
    Capture capture;
    LowBuffers low;
    Scene *scene;
    Writer writer;
    Stage stage; // the stage adds what is its own
    bool was_read;
    Error read_error;
} Single;

bool single_run(Job *job, const StageParams *params, bool (*work)(Single *single));

// Reads the headers, and then the pixels while Vulkan starts.
bool single_locate(Single *single);
bool single_load(Single *single);

// To the output: an EXR, or a preview if its name asks for a PNG.
bool single_send(Single *single, PendingImage *image);
