// Writes what a baseline report holds beside each result, so that the gate needs only the report.
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "judge/judge.h"

const ScoreId baseline_scores[BASELINE_SCORES] = {SCORE_PSNR, SCORE_STABILITY};

bool baseline_check(const Report *baseline, const char *path, double peak, bool *has_stability,
                    Warnings *warnings, Error *error) {
    int results = 0, failed = 0;
    for (int i = 0; i < baseline->frame_count; i++) {
        const Frame *frame = &baseline->frames[i];
        results += frame->result_count;
        failed += !!frame->error;
        for (int j = 0; j < frame->result_count; j++)
            *has_stability |= scores_has(&frame->results[j].outcome.scores, SCORE_STABILITY);
    }
    if (!results)
        return FAIL(
            error, STATUS_FILE,
            "%s: has no results, so would gate nothing; give --baseline the report of a good run",
            path);
    if (baseline->peak != peak)
        return FAIL(error, STATUS_USAGE,
                    "%s: was scored with --peak %g, which moves every PSNR; give this run the same",
                    path, baseline->peak);
    if (failed || !baseline->complete)
        warnings_add(warnings,
                     "%s: is of a run that stopped or had failed frames, which are so not gated; "
                     "make the baseline again",
                     path);
    return true;
}

static bool same_pair(const Setup *a, const Setup *b) {
    return strcmp(a->down, b->down) == 0 && strcmp(a->up, b->up) == 0 &&
           strcmp(a->blur, b->blur) == 0 && a->scale == b->scale && a->reshade == b->reshade &&
           a->from_engine == b->from_engine;
}

static int count_of_pair(const Frame *frame, const Setup *setup, int *last) {
    int count = 0;
    for (int i = 0; i < frame->result_count; i++)
        if (same_pair(&frame->results[i].outcome.setup, setup)) {
            count++;
            *last = i;
        }
    return count;
}

// Thresholds and parameters matter only within a sweep: a change of one is what the gate is for.
static Result *counterpart(Frame *frame, const Frame *old, const Setup *setup) {
    int at = 0, ignored = 0;
    for (int i = 0; i < frame->result_count; i++)
        if (setup_compare(&frame->results[i].outcome.setup, setup) == 0)
            return &frame->results[i];
    bool alone = count_of_pair(frame, setup, &at) == 1 && count_of_pair(old, setup, &ignored) == 1;
    return alone ? &frame->results[at] : NULL;
}

static void annotate_frame(Frame *frame, const Frame *old, Sweeps sweeps) {
    for (int i = 0; i < old->result_count; i++) {
        const Outcome *outcome = &old->results[i].outcome;
        Result *result = counterpart(frame, old, &outcome->setup);
        char label[NAME_SIZE];
        setup_label(&outcome->setup, sweeps, label);
        if (!result)
            strings_keep(&frame->lacking, label);
        for (int j = 0; result && j < BASELINE_SCORES; j++)
            if (scores_has(&outcome->scores, baseline_scores[j]))
                scores_set(&result->baseline, baseline_scores[j],
                           outcome->scores.values[baseline_scores[j]]);
    }
}

static int by_name(const void *a, const void *b) {
    return strcmp(((const Frame *)a)->name, ((const Frame *)b)->name);
}

void baseline_annotate(Report *report, Report *baseline, const Strings *batch) {
    size_t count = (size_t)baseline->frame_count;
    bool *expected = allocate_items(baseline->frame_count, sizeof *expected);
    qsort(baseline->frames, count, sizeof(Frame), by_name);
    for (int i = 0; i < report->frame_count; i++) {
        const Frame *old =
            bsearch(&report->frames[i], baseline->frames, count, sizeof(Frame), by_name);
        if (old && !report->frames[i].error)
            annotate_frame(&report->frames[i], old, baseline->sweeps);
    }
    for (int i = 0; expected && i < batch->count; i++) {
        const Frame *old = bsearch(&(Frame){.name = batch->items[i]}, baseline->frames, count,
                                   sizeof(Frame), by_name);
        if (old)
            expected[old - baseline->frames] = true;
    }
    for (int i = 0; expected && i < baseline->frame_count; i++)
        if (!expected[i] && baseline->frames[i].result_count)
            strings_keep(&report->lacking, baseline->frames[i].name);
    free(expected);
}

void baseline_forget(Frame *frame) {
    strings_free(&frame->lacking);
    for (int i = 0; i < frame->result_count; i++)
        frame->results[i].baseline = (Scores){0};
}
