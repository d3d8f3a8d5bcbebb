// The files of --reference: converged images, or frames from a still camera, whose mean is what
// results are scored against.
#pragma once

#include "capture/capture.h"

// Call the first once the capture's own buffers are located, and the second once they are read.
bool references_locate(const Source *source, const ReadParams *params, Capture *capture,
                       Error *error);
bool references_read(const ReadParams *params, Capture *capture, Error *error);

// Once the capture's noise is known.
void references_warn_of_own_noise(Capture *capture);

// Frees the files' headers, and keeps the planes for the next frame.
void references_forget(Capture *capture);
