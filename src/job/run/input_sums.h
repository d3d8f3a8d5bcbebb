// Knows a frame's input files by their contents, wherever they lie and however they are named.
#pragma once

#include <stdint.h>

#include "capture/capture.h"
#include "results/report.h"

// One checksum of all a located frame's files, each of which is added to `files`.
uint32_t input_sums_take(const Source *source, const Capture *capture, InputFiles *files);

// The first file that can be reached and has changed, or null. Counts those that cannot be reached.
const char *input_sums_find_changed(const InputFiles *files, int *unreached);
