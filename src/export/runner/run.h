// Runs an export folder on a frame as an engine would, with the capture's signal for the effect.
#pragma once

#include "capture/capture.h"
#include "export/runner/folder.h"
#include "pipeline/scene.h"

typedef struct {
    Scene *scene; // only its device is used
    const ExportFolder *folder;
    const Capture *capture;
    bool timings;
    Warnings *warnings;
    Plane *results; // gets a plane for each channel of the signal
    StageTimes *times;
} FolderRun;

bool folder_run(const FolderRun *run, Error *error);
