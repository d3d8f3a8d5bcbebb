// A run's side of --baseline: reading it before the frames, and holding them against it after.
#pragma once

#include "job/job.h"

// Start with {0}. Without --baseline, these do nothing.
typedef struct {
    Report report;
    Warnings warnings; // those of no one frame
} BaselineGate;

// Turns on the scores that the baseline has.
bool baseline_gate_open(BaselineGate *gate, Job *job, Settings *settings);
// `all` is the frames of every shard.
void baseline_gate_apply(BaselineGate *gate, const Job *job, const Sources *all, Report *report);
