// Whether two runs of a frame were scored against the same thing.
#pragma once

#include "results/report.h"

// One frame, and the report that it is of.
typedef struct {
    const Report *report;
    const Frame *frame;
} Measuring;

// Adds a phrase for each way in which they were not, such as "1 channel, and this run 3 channels".
void likeness_find_differences(Measuring before, Measuring now, Strings *differences);
