// The record of finished frames that lets --resume pick up after a kill: a small file a frame, in
// a hidden folder beside the report, which goes once the report is complete.
#pragma once

#include <stdint.h>

#include "capture/capture.h"
#include "results/report.h"

typedef struct {
    const char *output;
    char folder[PATH_SIZE];
} Journal;

// Named after the report, so that shards which share an output folder have one each.
bool journal_open(Journal *journal, const char *output, const char *report, Error *error);
void journal_remove(const Journal *journal);

bool journal_record(const Journal *journal, const Frame *frame, Error *error);

// Records the frames of an earlier report, which this run is about to replace.
bool journal_adopt_report(const Journal *journal, const char *path, Error *error);

// Gives the frame's record if its inputs' checksum is the same and its images are intact.
bool journal_recall(const Journal *journal, const char *name, uint32_t inputs, Frame *frame);

// Of the paths and contents of a located frame's files.
uint32_t journal_checksum_inputs(const Source *source, const Capture *capture);
