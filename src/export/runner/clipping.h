// Warns where the format that a folder states cannot hold what the host puts into that texture.
#pragma once

#include "capture/capture.h"
#include "export/runner/folder.h"

void clipping_warn_of_signal(const ExportFolder *folder, const Capture *capture,
                             Warnings *warnings);

// These take the planes as they are uploaded.
void clipping_warn_of_depth(const ExportFolder *folder, const Plane *depth, Warnings *warnings);
void clipping_warn_of_normals(const ExportFolder *folder, const Plane normals[3],
                              Warnings *warnings);

// Whether a texture that holds 0..1 would clip the capture's signal.
bool clipping_leaves_unit_range(const Capture *capture);
