// Finds the depth, the normals and the AO in a folder of unnamed render targets.
#pragma once

#include "capture/capture.h"

// Fills capture->findings. `named` has the inputs that names or options gave, which stand.
bool survey_folder(const Source *source, const ReadParams *params, const Input named[ROLE_COUNT],
                   Capture *capture, Error *error);
