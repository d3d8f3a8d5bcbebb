// A run's hold on its output folder, and what lets --resume trust the frames finished there.
#pragma once

#include "job/job.h"
#include "job/run/journal.h"

// Start with {0}.
typedef struct {
    bool resuming;
    char report_path[PATH_SIZE]; // empty without an output folder
    Journal journal;
    // The checksum of the version, the device and the options that decide results.
    uint32_t settings;
} Resume;

// Reserves all the run's outputs, and locks its folder.
bool resume_open(Resume *resume, Job *job, const RunParams *params, const Sources *all);
void resume_close(Resume *resume);

// Before any of the next two. `report` has been started.
void resume_note_settings(Resume *resume, const Report *report, const Choices *choices);

// Gives the frame as an earlier run left it, if that had the same inputs and settings.
bool resume_recall(const Resume *resume, const char *name, uint32_t inputs, Frame *frame);
// Takes the list of the frame's images, and records the frame as finished.
bool resume_record(const Resume *resume, Frame *frame, uint32_t inputs, Strings *images,
                   uint32_t images_checksum, Error *error);

// Keeps the finished frames that this run did not name, and tells how many were skipped.
void resume_conclude(const Resume *resume, const Job *job, Report *report, int skipped, int frames);
