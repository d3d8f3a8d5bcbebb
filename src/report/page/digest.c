// What the page shows of a report.
#include <stdlib.h>

#include "base/memory.h"
#include "report/json/reports.h"
#include "report/page/page.h"

enum { ASSET_BYTES = 100000, TABLE_BYTES = 6000000, MAX_NOTES = 100 };

typedef struct {
    int index;
    bool fails;
    double mse; // the mean of its results
} Badness;

static int worst_first(const void *first, const void *second) {
    const Badness *a = first, *b = second;
    if (a->fails != b->fails)
        return b->fails - a->fails;
    return a->mse > b->mse ? -1 : a->mse < b->mse ? 1 : a->index - b->index;
}

// The frames that have results. The caller frees them.
static Badness *rank_frames(const Report *report, int *count) {
    Badness *ranked = allocate_items(report->frame_count, sizeof *ranked);
    *count = 0;
    for (int i = 0; ranked && i < report->failure_count; i++)
        if (report->failures[i].result != NOWHERE)
            ranked[report->failures[i].frame].fails = true;
    for (int i = 0; ranked && i < report->frame_count; i++) {
        const Frame *frame = &report->frames[i];
        Badness badness = {i, ranked[i].fails, 0};
        for (int j = 0; j < frame->result_count; j++)
            badness.mse += frame->results[j].outcome.scores.values[SCORE_MSE] / frame->result_count;
        if (frame->result_count)
            ranked[(*count)++] = badness;
    }
    if (ranked)
        qsort(ranked, (size_t)*count, sizeof *ranked, worst_first);
    return ranked;
}

int page_worst_frames(const Report *report, int frames[MAX_PAGE_VIEWS]) {
    int total = 0;
    Badness *ranked = rank_frames(report, &total);
    for (int i = 0; i < min_int(total, MAX_PAGE_VIEWS); i++)
        frames[i] = ranked[i].index;
    free(ranked);
    return min_int(total, MAX_PAGE_VIEWS);
}

static bool is_shown(const Frame *frame, ScoreId id) {
    for (int i = 0; score_table[id].title && i < frame->result_count; i++)
        if (scores_has(&frame->results[i].outcome.scores, id))
            return true;
    return false;
}

// JSON has no infinity, so that is written as text.
static void add_shown(Json *list, const Scores *scores, ScoreId id) {
    double value = scores_get(scores, id), unit = pow(10, score_table[id].decimals);
    if (isinf(value))
        json_add_text(list, NULL, "Infinity");
    else
        json_add_number(list, NULL,
                        fabs(value) * unit < 10 ? value : nearbyint(value * unit) / unit);
}

static void add_frame(Json *out, const Report *report, const Frame *frame, bool labelled) {
    Json *labels = labelled ? json_add_array(out, "labels") : NULL;
    for (int i = 0; labelled && i < frame->result_count; i++) {
        char label[NAME_SIZE];
        json_add_text(labels, NULL, result_label(report, &frame->results[i], label));
    }
    json_add_text(out, "name", frame->name);
    for (ScoreId id = 0; id < SCORE_COUNT; id++) {
        Json *list = is_shown(frame, id) ? json_add_array(out, score_table[id].column) : NULL;
        for (int i = 0; list && i < frame->result_count; i++)
            add_shown(list, &frame->results[i].outcome.scores, id);
    }
}

// To save room, a frame has labels only if it has another number of results than the one before.
static void add_frames(Json *page, const Report *report) {
    int scored = 0, labelled = -1, room = TABLE_BYTES / (NAME_SIZE + 64 * report->summary_count);
    Badness *ranked = rank_frames(report, &scored);
    bool *kept = allocate_items(report->frame_count, sizeof *kept);
    for (int i = 0; kept && i < min_int(scored, room); i++)
        kept[ranked[i].index] = true;
    json_add_number(page, "total_frames", report->frame_count);
    json_add_number(page, "scored_frames", scored);
    Json *list = json_add_array(page, "frames");
    for (int i = 0; kept && i < report->frame_count; i++)
        if (kept[i]) {
            const Frame *frame = &report->frames[i];
            add_frame(json_add_object(list, NULL), report, frame, frame->result_count != labelled);
            labelled = frame->result_count;
        }
    free(kept);
    free(ranked);
}

static void add_summary(Json *page, const Report *report) {
    Json *summary = json_add(page, "summary", summary_to_json(report)), *entry = NULL;
    Json *labels = json_add_array(page, "labels");
    const SummaryEntry *typed = report->summary;
    cJSON_ArrayForEach(entry, summary) {
        char label[NAME_SIZE];
        setup_label(&typed->outcome.setup, report->sweeps, label);
        json_add_text(labels, NULL, label);
        Json *shown = json_add_array(entry, "shown");
        for (ScoreId id = 0; id < SCORE_COUNT; id++)
            if (score_table[id].title)
                add_shown(shown, &typed->outcome.scores, id);
        typed++;
    }
}

// In the order of each summary entry's "shown".
static void add_score_table(Json *page, const Report *report) {
    Json *list = json_add_array(page, "scores");
    for (ScoreId id = 0; id < SCORE_COUNT; id++) {
        const ScoreInfo *score = &score_table[id];
        if (!score->title)
            continue;
        Json *out = json_add_object(list, NULL);
        json_add_text(out, "key", score->column);
        json_add_text(out, "title", score->title);
        json_add_number(out, "digits", score->decimals);
        json_add_bool(out, "lower", score->lower_is_better);
        json_add_bool(out, "decibels", score_is_decibels(id));
        json_add_bool(out, "ranks", id == report->rules.rank_by);
        json_add_bool(out, "gated", score->gate && !isnan(report->rules.limits[id]));
    }
}

static void add_notes(Json *page, const Report *report) {
    Json *failures = json_add_array(page, "failures"), *warnings = json_add_array(page, "warnings");
    int warning_count = 0;
    for (int i = 0; i < min_int(report->failure_count, MAX_NOTES); i++)
        json_add_text(failures, NULL, report->failures[i].message);
    for (int i = NOWHERE; i < report->frame_count; i++) {
        const Strings *list = i == NOWHERE ? &report->warnings : &report->frames[i].warnings;
        for (int j = 0; j < list->count; j++)
            if (warning_count++ < MAX_NOTES)
                json_add_text(warnings, NULL, list->items[j]);
    }
    json_add_number(page, "failure_count", report->failure_count);
    json_add_number(page, "warning_count", warning_count);
}

Json *page_create(const Report *report) {
    Json *page = envelope_create(report->version, report->device);
    json_add(page, "settings", json_copy(report->settings));
    json_add_bool(page, "compares", report->compares);
    if (report->compares)
        json_add_number(page, "total_images", report->frame_count);
    json_add_bool(page, "complete", report->complete);
    json_add_bool(page, "passed", report_passed(report));
    add_score_table(page, report);
    add_summary(page, report);
    add_frames(page, report);
    add_notes(page, report);
    Json *ramp = json_add_array(page, "error_ramp");
    for (int i = 0; i < ERROR_RAMP_STOPS; i++) {
        const int colour[] = {error_ramp[i][0], error_ramp[i][1], error_ramp[i][2]};
        json_add(ramp, NULL, cJSON_CreateIntArray(colour, COUNT_OF(colour)));
    }
    json_add_array(page, "views");
    return page;
}

size_t page_room(const Json *page) {
    size_t per_view = 500 * (size_t)cJSON_GetArraySize(json_at(page, "summary"));
    size_t used = ASSET_BYTES + page_put_data(NULL, page) + per_view;
    return used < MAX_PAGE_BYTES ? (MAX_PAGE_BYTES - used) / 4 * 3 : 0;
}

void page_add_view(Json *page, const Report *report, int frame, PageView *view) {
    add_frame(view->json, report, &report->frames[frame], true);
    json_add_number(view->json, "frame_width", report->frames[frame].width);
    json_add_number(view->json, "frame_height", report->frames[frame].height);
    const Scores *first = &report->frames[frame].results->outcome.scores;
    if (report->compares)
        json_add(view->json, "worst",
                 cJSON_CreateIntArray(
                     (int[]){first->worst_x - view->window.x, first->worst_y - view->window.y}, 2));
    Json *failing = json_add_array(view->json, "failing");
    for (int i = 0; i < report->failure_count; i++)
        if (report->failures[i].frame == frame && report->failures[i].result != NOWHERE)
            json_add_number(failing, NULL, report->failures[i].result);
    json_add(json_at(page, "views"), NULL, view->json);
    view->json = NULL;
}
