#include "job/page.h"

#include "job/outputs.h"

// The result that a crop should keep the worst pixel of: the first that fails, else the best.
static const Scores *telling_scores(const Report *report, int index) {
    const Frame *frame = &report->frames[index];
    for (int i = 0; i < report->failure_count; i++)
        if (report->failures[i].frame == index && report->failures[i].result != NOWHERE)
            return &frame->results[report->failures[i].result].outcome.scores;
    const Scores *best = &frame->results->outcome.scores;
    for (int i = 1; i < frame->result_count; i++)
        if (scores_order(&frame->results[i].outcome.scores, best, SCORE_MSE) < 0)
            best = &frame->results[i].outcome.scores;
    return best;
}

// Only the first view is worth cropping to fit.
static bool add_view(Job *job, const Report *report, int index, const Illustrator *illustrator,
                     Json *page, bool *full) {
    const Frame *frame = &report->frames[index];
    const Scores *scores = telling_scores(report, index);
    bool may_crop = !json_at(page, "views.0"), ok = true;
    size_t room = page_room(page);
    double share = 1, area = (double)frame->width * frame->height;
    PageView own = {0}, *view = illustrator->ready ? &illustrator->ready[index] : &own;
    for (bool fresh = !view->json; ok; fresh = true) {
        if (fresh) {
            view_start(
                view,
                view_window(frame->width, frame->height, share, scores->worst_x, scores->worst_y),
                room);
            ok = illustrator->render(illustrator->source, index, view, &job->error);
        }
        bool whole = view_is_open(view);
        *full = view->json && view_needs(view) > room;
        if (ok && whole && !*full)
            page_add_view(page, report, index, view);
        share = view->window.width / area * view->window.height *
                (*full ? 0.85 * (double)room / (double)view_needs(view) : 1);
        if (!*full || !may_crop || share * area < 64)
            break;
    }
    view_free(view);
    return ok;
}

bool page_write(Job *job, const Report *report, const Advice *advice, const char *path,
                const Illustrator *illustrator) {
    Json *page = page_create(report);
    if (advice)
        page_add_advice(page, advice);

    int worst[MAX_PAGE_VIEWS], count = illustrator ? page_worst_frames(report, worst) : 0;
    bool ok = true, full = false;
    for (int i = 0; ok && !full && i < count; i++)
        ok = add_view(job, report, worst[i], illustrator, page, &full);
    json_add_bool(page, "full", full);
    ok = ok && outputs_write_text(job, path, page_html(page, &job->error));
    json_free(&page);
    return ok;
}
