// Ranks results and holds them against the gates. Both work from the JSON alone, so a merged or
// resumed report gets what a single run would.
#pragma once

#include "base/path.h"
#include "report/json.h"

// Such as "min + hybrid x2"; unique among a frame's results.
void result_label(const Json *settings, const Json *result, char label[NAME_SIZE]);

void verdict_add_summary(Json *report);

// Appends an entry to `failures` for each gate that a result fails. `frame` is null in `compare`.
void verdict_check(const Json *settings, const Json *frame, const Json *result, Json *failures);

// Adds "passed" and "failures".
void verdict_add(Json *report, bool complete);
