// Writes what a baseline report holds beside each result, so that the gate needs only the report.
#pragma once

#include "results/report.h"

enum { BASELINE_SCORES = 3 };
extern const ScoreId baseline_scores[BASELINE_SCORES];

// The bits that turn on the scores which it gates.
unsigned baseline_extra_scores(const Report *baseline);

// Whether a report can serve as the baseline of a run with these choices.
bool baseline_check(const Report *baseline, const char *path, const Choices *choices,
                    Warnings *warnings, Error *error);

// Before judge_report. `batch` names the frames of every shard. It sorts the baseline's frames.
void baseline_annotate(Report *report, Report *baseline, const Strings *batch);

// Undoes that for a frame of an earlier run.
void baseline_forget(Frame *frame);
