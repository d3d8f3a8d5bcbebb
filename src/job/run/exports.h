// The folders of --export, which a batch opens once and runs on every frame.
#pragma once

#include "export/runner/folder.h"
#include "job/job.h"

// Start with {0}.
typedef struct {
    ExportFolder items[MAX_EXPORTS];
    int count;
    bool conversions_were_noted;
} ExportFolders;

// It gives each of `exports` its checksum, and keeps their files from being overwritten.
bool exports_open(Job *job, Exports *exports, ExportFolders *folders);
void exports_free(ExportFolders *folders);

// Tells the user, for the batch's first frame, which of its buffers an export cannot take as they
// are.
void exports_note_conversions(const Console *console, ExportFolders *folders,
                              const Capture *capture);

// The costs that passes.json tells. The fetches of a shader as it stands cannot be counted.
void exports_add_costs(const ExportFolder *folder, const Capture *capture, Scores *scores);
