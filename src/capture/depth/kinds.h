// Depth that is neither view distance nor device depth within 0..1, and how to notice it.
#pragma once

#include "capture/camera.h"

// As depth_normalise, for the reading's sky_depth too, but it finds out whether the values are
// integer codes of device depth. If so, it returns the greatest code and sets `type` to their
// precision; else it returns 0.
double kinds_normalise(Plane *stored, DepthReading *reading, SampleType *type);

// Warns if planes come out flatter as radial or logarithmic depth than as what was detected.
void kinds_warn(const Plane *stored, const DepthReading *reading, const Camera *camera,
                const char *path, Warnings *warnings);

// Gives `reading` what its kind needs of the camera, for a frame of the size of `stored`.
bool kinds_take_camera(DepthReading *reading, const Camera *camera, const Plane *stored,
                       const char *path, Warnings *warnings, Error *error);

// Turns keys along the ray into keys along the view axis. Each stands at the pixel that `picks`
// gives in its block of `scale`, or with none in the middle.
void kinds_straighten(Plane *keys, const DepthReading *reading, int scale, const Plane *picks);
