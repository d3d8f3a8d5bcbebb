// Writes --html, with views of the worst frames for as long as they fit.
#pragma once

#include "job/job.h"
#include "report/page/page.h"

typedef struct {
    // Adds a frame's pictures to a started view. It may leave the view freed, if it has none.
    bool (*render)(void *source, int frame, PageView *view, Error *error);
    void *source;
    PageView *ready; // by frame: whole views made earlier, or freed ones; may be null
} Illustrator;

// `advice` may be null. With a null `illustrator`, the page has scores but no pictures.
bool page_write(Job *job, const Report *report, const Advice *advice, const char *path,
                const Illustrator *illustrator);
