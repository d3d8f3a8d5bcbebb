// Warns of buffers that do not line up, and names the cure.
#pragma once

#include "capture/capture.h"

// For a capture whose depth has become keys, and whose other buffers are still as stored. It fills
// in the capture's `alignments` and `has_viewport`.
void agreement_check(Capture *capture);

// Whether that found any buffer upside down, shifted or from elsewhere, or a viewport.
bool agreement_found_misplaced(const Capture *capture);

// For one of an engine's buffers against depth of its size. `word` is its name in --upside-down.
void agreement_check_one(const Plane *keys, const Input *input, const Plane *planes, EdgeKind kind,
                         const char *word, Warnings *warnings);

// For an engine's low-res depth against the frame's.
void agreement_check_low_depth(const Plane *full, const Plane *low, int scale, const char *path,
                               Warnings *warnings);
