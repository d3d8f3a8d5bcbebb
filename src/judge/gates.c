#include "judge/judge.h"

// Written so that a NaN fails.
static bool passes(const Scores *scores, ScoreId id, double limit) {
    double value = scores_get(scores, id);
    bool identical = scores_get(scores, SCORE_MAX_ERROR) == 0 && !score_table[id].extra;
    return identical || (score_table[id].lower_is_better ? value <= limit : value >= limit);
}

static void check_score(Report *report, Failure at, ScoreId id) {
    const Frame *frame = &report->frames[at.frame];
    const Result *result = &frame->results[at.result];
    const ScoreInfo *score = &score_table[id];
    const Scores *scores = &result->outcome.scores;
    at.score = id;
    at.limit = report->rules.limits[id];
    at.value = scores_get(scores, id);
    if (!score->gate || isnan(at.limit) || passes(scores, id, at.limit))
        return;
    char label[NAME_SIZE], message[MESSAGE_SIZE];
    text_format(message, sizeof message, "%s%s%s: %s ", report->compares ? "" : frame->name,
                report->compares ? "" : ": ", result_label(report, result, label), score->noun);
    if (isnan(at.value))
        text_append(message, sizeof message, "is undefined %s, so fails",
                    score->undefined ? score->undefined : "here");
    else
        text_append(message, sizeof message, "%.7g is %s", at.value,
                    score->lower_is_better ? "above" : "below");
    text_append(message, sizeof message, " %s %.12g", score->flag, at.limit);
    report_add_failure(report, at, message);
}

static void check_result(Report *report, int frame, int index) {
    const Result *result = &report->frames[frame].results[index];
    Failure at = {.kind = FAILURE_SCORE, .frame = frame, .result = index};
    if (result->error) {
        at.kind = result->unreadable ? FAILURE_ERROR : FAILURE_MISMATCH;
        report_add_failure(report, at, result->error);
        return;
    }
    for (ScoreId id = 0; id < SCORE_COUNT; id++)
        check_score(report, at, id);
}

void judge_gates(Report *report) {
    for (int i = 0; i < report->frame_count; i++) {
        const Frame *frame = &report->frames[i];
        if (frame->error)
            report_add_failure(report,
                               (Failure){.kind = FAILURE_ERROR, .frame = i, .result = NOWHERE},
                               frame->error);
        for (int j = 0; j < frame->result_count; j++)
            check_result(report, i, j);
    }
}

void judge_report(Report *report, bool complete) {
    report->complete = complete;
    if (!report->compares)
        judge_summarise(report);
    judge_gates(report);
}

Status judge_status(const Report *report) {
    for (int i = 0; i < report->failure_count; i++)
        if (report->failures[i].kind == FAILURE_ERROR)
            return STATUS_FILE;
    return report->failure_count ? STATUS_GATE : STATUS_DONE;
}
