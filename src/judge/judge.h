// Ranks results and holds them against the gates. It needs nothing but the report, so a merged or
// resumed one gets what a single run would.
#pragma once

#include "results/report.h"

// The two steps below, for a report that has all its frames.
void judge_report(Report *report, bool complete);

void judge_summarise(Report *report);
void judge_gates(Report *report);

// What a judged report means for the exit status.
Status judge_status(const Report *report);

// Joins shards into the report of an unsharded run, and takes their frames. `names` are their
// files.
bool judge_merge(Report *shards, char *const *names, int count, Report *merged, Warnings *warnings,
                 Error *error);
