// The result of `recommend`.
#pragma once

#include "judge/frontier.h"
#include "results/report.h"

typedef struct {
    const Report *run; // for its device, settings and warnings
    const Strings *frames;
    Candidates candidates;
    double most_fetches;  // infinite for no limit
    DepthKind depth_kind; // for the export commands
} Advice;

Json *advice_to_json(const Advice *advice);
