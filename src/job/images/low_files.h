// Writes a scene's low-resolution level as the folder that `upsample --low` reads.
#pragma once

#include "job/images/writer.h"
#include "pipeline/scene.h"

// `folder` is relative to the writer's. The capture must have its stored depth. What an earlier
// frame left there is removed first, or `upsample` would pair it with these; `warnings`, if not
// null, tells of each such file that is not replaced.
bool low_files_write(Scene *scene, const Capture *capture, Writer *writer, const char *folder,
                     Warnings *warnings, Error *error);

// Finds out before the first is written whether any of them would be refused.
bool low_files_check(const Capture *capture, Guard *guard, const char *folder, Error *error);
