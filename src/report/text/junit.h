// A judged report as JUnit XML: one test case a result.
#pragma once

#include "results/report.h"

// Text for the caller to free, or null.
char *report_junit(const Report *report, Error *error);
