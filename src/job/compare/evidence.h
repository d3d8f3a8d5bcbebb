// What a comparison leaves to look at: error maps, and a page.
#pragma once

#include "job/compare/image_pair.h"
#include "job/job.h"

// Writes the last result's map into `folder`, or removes an earlier run's if nothing differs.
// `largest` holds each pixel's difference.
bool evidence_write_map(Job *job, const char *folder, Frame *comparisons, const Plane *largest);

// Reads the worst images again, through `pair`.
bool evidence_write_page(Job *job, const CompareParams *params, const Report *report,
                         ImagePair *pair);
