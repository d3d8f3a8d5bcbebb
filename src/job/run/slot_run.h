// Runs the plan on a frame that has been read.
#pragma once

#include "job/run/frame_run.h"
#include "job/run/prefetch.h"

// `run` comes with what all frames share, and with the writer and the view. The slot gets the
// frame, or the error.
bool slot_run(Slot *slot, FrameRun run);
