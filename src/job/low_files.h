// Writes a scene's low-resolution level as the folder that `upsample --low` reads.
#pragma once

#include "job/writer.h"
#include "pipeline/scene.h"

// `folder` is relative to the writer's. The capture must have its stored depth.
bool low_files_write(Scene *scene, Writer *writer, const char *folder, Error *error);

// Finds out before the first is written whether any of them would be refused.
bool low_files_check(const Capture *capture, Guard *guard, const char *folder, Error *error);
