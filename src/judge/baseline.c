#include "judge/baseline.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "judge/likeness.h"

const ScoreId baseline_scores[BASELINE_SCORES] = {SCORE_PSNR, SCORE_STABILITY, SCORE_BLIND};

static bool is_defined(const Result *result, ScoreId id) {
    return !isnan(scores_get(&result->outcome.scores, id));
}

unsigned baseline_extra_scores(const Report *baseline) {
    unsigned extras = 0;
    for (int i = 0; i < baseline->frame_count; i++)
        for (int j = 0; j < baseline->frames[i].result_count; j++)
            for (int k = 0; k < BASELINE_SCORES; k++)
                if (is_defined(&baseline->frames[i].results[j], baseline_scores[k]))
                    extras |= score_table[baseline_scores[k]].extra;
    return extras;
}

static bool check_measure(const Report *baseline, const char *path, const Choices *choices,
                          Error *error) {
    char lists[2][MESSAGE_SIZE / 4] = {""}, said[2][NAME_SIZE];
    for (int i = 0; i < choices->count; i++) {
        const Choice *choice = &choices->items[i];
        if (choice->decides != DECIDES_MEASURE || !choice_differs(choice, baseline->settings, said))
            continue;
        text_list_add(lists[0], sizeof lists[0], said[0]);
        text_list_add(lists[1], sizeof lists[1], said[1]);
    }
    return !lists[0][0] || FAIL(error, STATUS_USAGE,
                                "%s: was scored with %s, but this run has %s, "
                                "so their scores are of different things; "
                                "give this run the same, or make the baseline again",
                                path, lists[0], lists[1]);
}

bool baseline_check(const Report *baseline, const char *path, const Choices *choices,
                    Warnings *warnings, Error *error) {
    int results = 0, failed = 0;
    for (int i = 0; i < baseline->frame_count; i++) {
        results += baseline->frames[i].result_count;
        failed += !!baseline->frames[i].error;
    }
    if (!results)
        return FAIL(
            error, STATUS_FILE,
            "%s: has no results, so would gate nothing; give --baseline the report of a good run",
            path);
    if (!check_measure(baseline, path, choices, error))
        return false;
    if (failed || !baseline->complete)
        warnings_add(
            warnings,
            "%s: is of a run that stopped or had failed frames, so those would not be gated; "
            "make the baseline again",
            path);
    return true;
}

static bool same_pair(const Setup *a, const Setup *b) {
    return strcmp(a->down, b->down) == 0 && strcmp(a->up, b->up) == 0 &&
           strcmp(setup_blur(a), setup_blur(b)) == 0 && a->scale == b->scale &&
           a->reshade == b->reshade && a->from_engine == b->from_engine;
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

// Before 1.2.0, constant channels counted in a result's scores.
static void take_scores(Result *result, Result *old, double peak) {
    for (int i = 0; old->channel_count == result->channel_count && i < old->channel_count; i++)
        old->channels[i].constant |= result->channels[i].constant;
    result_leave_out_constants(old, peak);
    result_round(old);
    for (int i = 0; i < BASELINE_SCORES; i++)
        if (is_defined(old, baseline_scores[i]))
            scores_set(&result->baseline, baseline_scores[i],
                       old->outcome.scores.values[baseline_scores[i]]);
}

static void warn_of_uncovered(Frame *frame, const char *what) {
    char message[MESSAGE_SIZE];
    text_format(message, sizeof message,
                "%s: the baseline lacks %s, so no drop there can fail; make the baseline again",
                frame->name, what);
    strings_keep(&frame->warnings, message);
    frame->baseline.warnings++;
}

static void annotate_results(const Report *report, Frame *frame, const Report *baseline,
                             const Frame *old) {
    char label[NAME_SIZE], uncovered[MESSAGE_SIZE / 2] = "";
    for (int i = 0; i < old->result_count; i++) {
        Result *result = counterpart(frame, old, &old->results[i].outcome.setup);
        if (result)
            take_scores(result, &old->results[i], baseline->peak);
        else
            strings_keep(&frame->baseline.lacking, result_label(baseline, &old->results[i], label));
    }
    for (int i = 0; i < frame->result_count; i++)
        if (!frame->results[i].baseline.present)
            text_list_add(uncovered, sizeof uncovered,
                          result_label(report, &frame->results[i], label));
    if (uncovered[0])
        warn_of_uncovered(frame, uncovered);
}

// `old` may be null.
static void annotate_frame(const Report *report, Frame *frame, const Report *baseline,
                           const Frame *old) {
    if (!old || !old->result_count) {
        warn_of_uncovered(frame, "this frame");
        return;
    }
    likeness_find_differences((Measuring){baseline, old}, (Measuring){report, frame},
                              &frame->baseline.differences);
    if (!frame->baseline.differences.count)
        annotate_results(report, frame, baseline, old);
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
        if (!report->frames[i].error)
            annotate_frame(report, &report->frames[i], baseline, old);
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
    for (; frame->baseline.warnings && frame->warnings.count; frame->baseline.warnings--)
        free(frame->warnings.items[--frame->warnings.count]);
    strings_free(&frame->baseline.lacking);
    strings_free(&frame->baseline.differences);
    for (int i = 0; i < frame->result_count; i++)
        frame->results[i].baseline = (Scores){0};
}
