#include "job/recommend/advice_page.h"

#include <stdlib.h>

#include "base/memory.h"
#include "job/page.h"
#include "judge/judge.h"

typedef struct {
    Rounds *rounds;
    const Candidate *chains[MAX_GOALS + 1]; // those with pictures
    Variant variants[MAX_GOALS + 1];
    int count;
} Pictured;

static void add_result(Frame *frame, const Rounds *rounds, const Candidate *chain, int index) {
    Result *result = frame_add_result(frame);
    if (!result)
        return;
    result->outcome.setup = candidate_setup(chain);
    result->outcome.scores = rounds->by_frame[chain - rounds->contest->items][index];
    scores_set(&result->outcome.scores, SCORE_BYTES, scores_get(&chain->scores, SCORE_BYTES));
}

static bool is_pictured(const Pictured *pictured, const Candidate *chain) {
    for (int i = 0; i < pictured->count; i++)
        if (pictured->chains[i] == chain)
            return true;
    return false;
}

// A view's pictures go with the first of its frame's results.
static void add_frame(Report *report, const Pictured *pictured, int index) {
    const Rounds *rounds = pictured->rounds;
    const FrameSet *frames = rounds->frames;
    Frame frame = {.name = copy_text(frames->names.items[index]),
                   .width = frames->sizes[index].width,
                   .height = frames->sizes[index].height};
    for (int i = 0; i < pictured->count; i++)
        add_result(&frame, rounds, pictured->chains[i], index);
    FOR_EACH_CANDIDATE(item, rounds->contest) {
        if (candidate_is_finalist(item) && !is_pictured(pictured, item))
            add_result(&frame, rounds, item, index);
    }
    report_add_frame(report, &frame);
}

static bool render(void *source, int index, PageView *view, Error *error) {
    const Pictured *pictured = source;
    FrameSet *frames = pictured->rounds->frames;
    Settings settings = *frames->settings;
    settings.extra_scores = 0;
    FrameRun run = {.console = frames->job->console,
                    .settings = &settings,
                    .workspace = pictured->rounds->workspace,
                    .capture = frame_set_get(frames, index),
                    .name = frames->names.items[index],
                    .variants = pictured->variants,
                    .count = pictured->count,
                    .scope = SCOPE_QUALITY,
                    .view = view,
                    .shows_rivals = true};
    Frame frame = {0};
    bool ok = run.capture && frame_run(&run, &frame, error);
    frame_free(&frame);
    return ok;
}

bool advice_page_write(Rounds *rounds, const Advice *advice, Report *report, const char *path) {
    Job *job = rounds->frames->job;
    Pictured *pictured = allocate_items(1, sizeof *pictured);
    if (!pictured)
        return FAIL_MEMORY(&job->error);
    pictured->rounds = rounds;
    pictured->count = advice_named_chains(advice, pictured->chains);
    for (int i = 0; i < pictured->count; i++)
        pictured->variants[i] = pictured->chains[i]->variant;
    for (int i = 0; i < rounds->frames->sources.count; i++)
        add_frame(report, pictured, i);
    report->rules.rank_by = advice->contest->quality;
    report->complete = true;
    judge_summarise(report);
    bool ok = memory_was_lost()
                  ? FAIL_MEMORY(&job->error)
                  : page_write(job, report, advice, path, &(Illustrator){render, pictured, NULL});
    free(pictured);
    return ok;
}
