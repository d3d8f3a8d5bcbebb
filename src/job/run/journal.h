// The record of finished frames that lets --resume pick up after a kill: a small file a frame, in
// a hidden folder beside the report, which goes once the report is complete.
#pragma once

#include <stdint.h>

#include "io/lock.h"
#include "results/report.h"

#define SHARD_REPORTS "report-*-of-*.json"

typedef struct {
    const char *output;
    char folder[PATH_SIZE];
    Lock locks[2]; // on the output folder, and on the journal's
} Journal;

// Locks the output folder, which only shards share, each with a journal named after its report.
bool journal_open(Journal *journal, const char *report, const char *output, bool is_shard,
                  Error *error);
void journal_remove(const Journal *journal);
void journal_close(Journal *journal);

// Whether a run that would replace this report has started, and has not finished.
bool journal_is_open(const char *report);

bool journal_record(const Journal *journal, const Frame *frame, Error *error);

// Records the finished frames of an earlier report, which this run is about to replace.
bool journal_adopt_report(const Journal *journal, const char *path, Error *error);

// Gives the frame's record if its inputs' checksum is the same and its images are intact.
bool journal_recall(const Journal *journal, const char *name, uint32_t inputs, Frame *frame);

// Adds to report->kept each recorded frame that the report has no results for.
void journal_keep_others(const Journal *journal, Report *report);
