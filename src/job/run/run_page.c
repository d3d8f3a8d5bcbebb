#include "job/run/run_page.h"

static bool is_short(const RunPage *page) {
    return page->frames->frames->count <= MAX_PAGE_VIEWS;
}

PageView *run_page_early_view(RunPage *page, int index, const Capture *capture) {
    Window window = view_window(capture->width, capture->height, 1, 0, 0);
    if (!page->path || !is_short(page) || window.width < capture->width)
        return NULL;
    view_start(&page->early[index], window, (size_t)MAX_PAGE_BYTES / 4 * 3);
    return &page->early[index];
}

typedef struct {
    Prefetcher *frames;
    FrameRun run;
} Rerun;

// For a frame that was resumed, is one of many, or has to be cropped.
static bool render_again(void *argument, int frame, PageView *view, Error *error) {
    Rerun *rerun = argument;
    Slot *slot = prefetch_again(rerun->frames, frame);
    rerun->run.view = view;
    bool ok = slot->ok && slot_run(slot, rerun->run);
    frame_free(&slot->frame);
    if (!ok)
        *error = slot->error;
    return ok;
}

bool run_page_write(RunPage *page, Job *job, const Report *report, FrameRun run) {
    Illustrator illustrator = {render_again, &(Rerun){page->frames, run},
                               is_short(page) ? page->early : NULL};
    return !page->path ||
           page_write(job, report, NULL, page->path, report->complete ? &illustrator : NULL);
}

void run_page_free(RunPage *page) {
    for (int i = 0; i < MAX_PAGE_VIEWS; i++)
        view_free(&page->early[i]);
}
