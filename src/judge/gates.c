#include "judge/baseline.h"
#include "judge/judge.h"

static double pixels_allowed(const Report *report, const Frame *frame, const Result *result) {
    Allowance allowed = report->rules.allowed;
    double pixels = report->compares ? (double)result->width * result->height
                                     : (double)frame->width * frame->height;
    return floor(allowed.percent ? allowed.amount * pixels / 100 + 1e-9 : allowed.amount);
}

// Written so that a NaN fails.
static bool passes(const Scores *scores, ScoreId id, double limit) {
    double value = scores_get(scores, id);
    bool identical = scores_get(scores, SCORE_MAX_ERROR) == 0 && !score_table[id].extra;
    return identical || (score_table[id].lower_is_better ? value <= limit : value >= limit);
}

static void start_message(const Report *report, Failure at, char message[MESSAGE_SIZE]) {
    const Frame *frame = &report->frames[at.frame];
    char label[NAME_SIZE];
    text_format(message, MESSAGE_SIZE, "%s%s%s: %s ", report->compares ? "" : frame->name,
                report->compares ? "" : ": ",
                result_label(report, &frame->results[at.result], label),
                score_table[at.score].noun);
}

static void check_score(Report *report, Failure at, ScoreId id) {
    const Frame *frame = &report->frames[at.frame];
    const Result *result = &frame->results[at.result];
    const ScoreInfo *score = &score_table[id];
    const Scores *scores = &result->outcome.scores;
    bool counts = id == SCORE_MAX_ERROR && report->rules.allowed.given;
    double over = scores_get(scores, SCORE_PIXELS_OVER),
           allowed = pixels_allowed(report, frame, result);
    at.score = id;
    at.limit = report->rules.limits[id];
    at.value = scores_get(scores, id);
    if (!score->gate || isnan(at.limit) || passes(scores, id, at.limit) ||
        (counts && over <= allowed))
        return;
    char message[MESSAGE_SIZE];
    start_message(report, at, message);
    if (isnan(at.value))
        text_append(message, sizeof message, "is undefined %s, so fails",
                    score->undefined ? score->undefined : "here");
    else
        text_append(message, sizeof message, "%.7g is %s", at.value,
                    score->lower_is_better ? "above" : "below");
    text_append(message, sizeof message, " %s %.12g", score->flag, at.limit);
    if (counts)
        text_append(message, sizeof message, " in %.0f pixels, where --allow-pixels allows %.0f",
                    over, allowed);
    if (scores_get(scores, SCORE_MAX_ERROR) > 0)
        text_append(message, sizeof message, "; the worst pixel is at (%d, %d)", scores->worst_x,
                    scores->worst_y);
    report_add_failure(report, at, message);
}

static void check_drop(Report *report, Failure at, ScoreId id) {
    const Result *result = &report->frames[at.frame].results[at.result];
    double before = scores_get(&result->baseline, id);
    at.kind = FAILURE_DROP;
    at.score = id;
    at.limit = before - report->rules.max_drop;
    at.value = scores_get(&result->outcome.scores, id);
    if (!scores_has(&result->baseline, id) || at.value >= at.limit)
        return;
    char message[MESSAGE_SIZE];
    start_message(report, at, message);
    text_append(message, sizeof message,
                "%.7g is more than --max-drop %.12g under the baseline's %.7g", at.value,
                report->rules.max_drop, before);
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
    // A better denoiser may lower the PSNR against a noisy signal.
    bool blind_decides = report->rules.rank_by == SCORE_BLIND &&
                         scores_has(&result->baseline, SCORE_BLIND) &&
                         !inputs_reference(&report->frames[frame].inputs, 0);
    for (int i = 0; i < BASELINE_SCORES; i++)
        if (baseline_scores[i] != SCORE_PSNR || !blind_decides)
            check_drop(report, at, baseline_scores[i]);
}

// Of a frame, or with NOWHERE of the whole report.
static void check_lists(Report *report, int frame, const Strings *lacking,
                        const Strings *warnings) {
    Failure at = {.kind = FAILURE_LACK, .frame = frame, .result = NOWHERE};
    char message[MESSAGE_SIZE];
    for (int i = 0; i < lacking->count; i++) {
        text_format(message, sizeof message,
                    "%s%s%s: is in the baseline but missing from this run; run it too, or make the "
                    "baseline again",
                    frame == NOWHERE ? "" : report->frames[frame].name,
                    frame == NOWHERE ? "" : ": ", lacking->items[i]);
        report_add_failure(report, at, message);
    }
    at.kind = FAILURE_WARNING;
    for (int i = 0; report->rules.strict && i < warnings->count; i++) {
        text_format(message, sizeof message, "--strict: %s", warnings->items[i]);
        report_add_failure(report, at, message);
    }
}

static void check_likeness(Report *report, int index) {
    const Frame *frame = &report->frames[index];
    char message[MESSAGE_SIZE];
    for (int i = 0; i < frame->baseline.differences.count; i++) {
        text_format(
            message, sizeof message,
            "%s: the baseline scored %s; give this run the same, or make the baseline again",
            frame->name, frame->baseline.differences.items[i]);
        report_add_failure(
            report, (Failure){.kind = FAILURE_LACK, .frame = index, .result = NOWHERE}, message);
    }
}

void judge_gates(Report *report) {
    for (int i = 0; i < report->frame_count; i++) {
        const Frame *frame = &report->frames[i];
        if (frame->error)
            report_add_failure(report,
                               (Failure){.kind = FAILURE_ERROR, .frame = i, .result = NOWHERE},
                               frame->error);
        check_likeness(report, i);
        check_lists(report, i, &frame->baseline.lacking, &frame->warnings);
        for (int j = 0; j < frame->result_count; j++)
            check_result(report, i, j);
    }
    check_lists(report, NOWHERE, &report->lacking, &report->warnings);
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
