// A capture's depth and normals, as the engine that an export is for would hold them.
#pragma once

#include "capture/capture.h"
#include "export/runner/folder.h"

bool inputs_convert_depth(const ExportFolder *folder, const Capture *capture, Plane *depth,
                          Warnings *warnings, Error *error);

bool inputs_convert_normals(const ExportFolder *folder, const Capture *capture, Plane normals[3],
                            Warnings *warnings, Error *error);
