// Gives a capture the view-space normals that SSAO needs.
#pragma once

#include "capture/capture.h"

// Keeps the capture's normals, turns them from their own axes, or rebuilds them from depth,
// whichever agrees with the depth's own slopes. Every pixel of geometry has a unit normal
// afterwards.
bool view_normals_prepare(Capture *capture, Error *error);
