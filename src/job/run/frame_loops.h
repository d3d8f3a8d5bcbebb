// The page's shimmer loops: a result at each of the eight shifts that stability is measured over.
#pragma once

#include "job/run/frame_run.h"

// For the most telling of the frame's results, or with `shows_rivals` for all. It does nothing
// unless the run's view is open.
bool loops_show(const FrameRun *run, const Frame *frame, Error *error);
