// The pictures for a run's --html.
#pragma once

#include "job/page.h"
#include "job/run/slot_run.h"

typedef struct {
    const char *path; // null for no page
    Prefetcher *frames;
    PageView early[MAX_PAGE_VIEWS]; // of a batch so short that every frame may be shown
} RunPage;

// A view to fill along with a frame's scores, or null. There is one where it is sure to be whole,
// and likely to be wanted.
PageView *run_page_early_view(RunPage *page, int index, const Capture *capture);

// The frames that have no such view are run again, as `run` says.
bool run_page_write(RunPage *page, Job *job, const Report *report, FrameRun run);
void run_page_free(RunPage *page);
