// Writes --html. Which frames are worst is known only at the end, so those are rendered again.
#pragma once

#include "job/job.h"

typedef struct {
    Scene *scene;
    Capture *capture; // to load frames into
    const ReadParams *read;
    const Source *sources; // of the report's frames
} PageSources;

// With null `sources`, the page has scores but no pictures.
bool page_write(Job *job, const PageSources *sources);
