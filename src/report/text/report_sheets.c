// The rows of `run`, `merge` and `compare`.
#include "report/text/sheets.h"

static void add_pair(Sheet *sheet, const Setup *setup) {
    sheet_text(sheet, (Column){.heading = "down"}, setup->down);
    sheet_text(sheet, (Column){.heading = "up"}, setup->up);
    sheet_number(sheet, (Column){.heading = "scale"}, setup->scale ? (double)setup->scale : NAN);
}

static void add_params(Sheet *sheet, const Setup *setup) {
    char text[MESSAGE_SIZE] = "";
    for (int i = 0; i < setup->param_count; i++)
        text_append(text, sizeof text, "%s%s=%.*g", i ? "," : "", setup->params[i].name,
                    sheet_digits(sheet), setup->params[i].value);
    sheet_text(sheet, (Column){"params", .if_present = true}, text[0] ? text : NULL);
}

static void add_thresholds(Sheet *sheet, const Setup *setup) {
    sheet_number(sheet, (Column){sheet->csv ? "normal_threshold" : "normal", .if_varied = true},
                 setup->scale ? setup->normal_threshold : NAN);
    sheet_number(sheet, (Column){sheet->csv ? "depth_threshold" : "depth", .if_varied = true},
                 setup->scale ? setup->depth_threshold : NAN);
}

static double time_of(const Outcome *outcome, TimeId id) {
    return outcome->timed ? outcome->milliseconds[id] : NAN;
}

static double reshaded_share(const Outcome *outcome) {
    return outcome->setup.reshade ? outcome->reshaded_fraction : NAN;
}

// A table of comparisons wraps its text, and drops no score.
static void add_headed_scores(Sheet *sheet, const Report *report, const Scores *scores) {
    for (ScoreId id = 0; id < SCORE_COUNT; id++) {
        const ScoreInfo *score = &score_table[id];
        bool kept = report->compares || id == report->rules.rank_by;
        if (score->heading)
            sheet_fixed(sheet, (Column){score->heading, .spare = kept ? 0 : score->spare},
                        scores_get(scores, id), score->decimals);
    }
}

static void add_usual_scores(Sheet *sheet, const Scores *scores, bool with_regions) {
    bool has_worst = scores_has(scores, SCORE_MAX_ERROR);
    for (ScoreId id = 0; id < SCORE_COUNT; id++) {
        const ScoreInfo *score = &score_table[id];
        if (!score->extra && (with_regions || !score->group))
            sheet_number(sheet, (Column){.heading = score->column}, scores_get(scores, id));
        if (id != SCORE_MAX_ERROR)
            continue;
        sheet_number(sheet, (Column){.heading = "max_error_x"},
                     has_worst ? (double)scores->worst_x : NAN);
        sheet_number(sheet, (Column){.heading = "max_error_y"},
                     has_worst ? (double)scores->worst_y : NAN);
    }
}

// With `last`, those that were added later, and so must end a CSV row; else the others.
static void add_extra_scores(Sheet *sheet, const Scores *scores, bool last) {
    for (ScoreId id = 0; id < SCORE_COUNT; id++) {
        if (score_table[id].ends_csv != last)
            continue;
        Column column = {score_table[id].column, .if_present = true};
        if (score_table[id].extra && scores_has(scores, id))
            sheet_number(sheet, column, scores->values[id]);
        else if (score_table[id].extra)
            sheet_text(sheet, column, NULL);
    }
}

// What sets an entry, and those after it, apart from the ones above.
static void start_entry(Sheet *sheet, const Report *report, const SummaryEntry *entry) {
    char title[2 * NAME_SIZE] = "", why[NAME_SIZE];
    if (entry->rank == 1 && entry->outcome.setup.reshade)
        text_append(title, sizeof title, "With edge pixels shaded again at full resolution%s",
                    entry->partial ? ". " : ":");
    if (entry->rank == 1 && entry->partial)
        text_append(title, sizeof title, "Ranked separately: these %s.",
                    summary_why_apart(report, entry, why));
    sheet_add_row(sheet, title[0] ? title : NULL);
}

static void add_ranking(Sheet *sheet, const Report *report) {
    for (int i = 0; i < report->summary_count; i++) {
        const SummaryEntry *entry = &report->summary[i];
        const Outcome *outcome = &entry->outcome;
        start_entry(sheet, report, entry);
        sheet_number(sheet, (Column){.heading = "#"}, entry->rank);
        add_pair(sheet, &outcome->setup);
        sheet_text(sheet, (Column){.heading = "blur"}, outcome->setup.blur);
        add_params(sheet, &outcome->setup);
        add_thresholds(sheet, &outcome->setup);
        add_headed_scores(sheet, report, &outcome->scores);
        sheet_fixed(sheet, (Column){.heading = "reshaded"}, reshaded_share(outcome), 4);
        sheet_fixed(sheet, (Column){"down ms", .spare = 3}, time_of(outcome, TIME_DOWN), 2);
        sheet_fixed(sheet, (Column){"up ms", .spare = 3}, time_of(outcome, TIME_UP), 2);
        sheet_fixed(sheet, (Column){.heading = "total ms"}, time_of(outcome, TIME_TOTAL), 2);
        sheet_text(sheet, (Column){"worst frame", .spare = 5},
                   report->frames[entry->worst_frame].name);
    }
}

static void add_run_cells(Sheet *sheet, const Frame *frame, const Result *result) {
    const Outcome *outcome = &result->outcome;
    sheet_text(sheet, (Column){.heading = "frame"}, frame->name);
    add_pair(sheet, &outcome->setup);
    add_usual_scores(sheet, &outcome->scores, true);
    add_thresholds(sheet, &outcome->setup);
    sheet_text(sheet, (Column){.heading = "blur"}, outcome->setup.blur);
    sheet_number(sheet, (Column){.heading = "reshaded_fraction"}, reshaded_share(outcome));
    sheet_number(sheet, (Column){.heading = "total_ms"}, time_of(outcome, TIME_TOTAL));
    sheet_text(sheet, (Column){.heading = "file"}, result->file);
    sheet_text(sheet, (Column){.heading = "error"}, frame->error);
    add_extra_scores(sheet, &outcome->scores, false);
    add_params(sheet, &outcome->setup);
    add_extra_scores(sheet, &outcome->scores, true);
}

static void add_comparison_cells(Sheet *sheet, const Report *report, const Result *result) {
    const Scores *scores = result->error ? &(Scores){0} : &result->outcome.scores;
    char at[NAME_SIZE];
    text_format(at, sizeof at, "%d,%d", scores->worst_x, scores->worst_y);
    sheet_text(sheet, (Column){.heading = "file"}, result->file);
    if (sheet->csv) {
        sheet_text(sheet, (Column){.heading = "reference"}, result->reference);
        add_usual_scores(sheet, scores, false);
        sheet_text(sheet, (Column){.heading = "error"}, result->error);
        add_extra_scores(sheet, scores, false);
    } else {
        add_headed_scores(sheet, report, scores);
        sheet_text(sheet, (Column){"at", .spare = 5}, result->error ? NULL : at);
        sheet_text(sheet, (Column){.heading = "error"}, result->error);
    }
}

static void add_cells(Sheet *sheet, const Report *report, const Frame *frame,
                      const Result *result) {
    if (report->compares)
        add_comparison_cells(sheet, report, result);
    else
        add_run_cells(sheet, frame, result);
}

void sheet_of_report(Sheet *sheet, const Report *report) {
    static const Result no_result;
    if (!sheet->csv && !report->compares) {
        add_ranking(sheet, report);
        return;
    }
    sheet_name_columns(sheet);
    add_cells(sheet, report, &(Frame){0}, &no_result);
    for (int i = 0; i < report->frame_count; i++) {
        const Frame *frame = &report->frames[i];
        // A frame that failed has one row, with nothing but its error.
        for (int j = 0; j < max_int(frame->result_count, !!frame->error); j++) {
            sheet_add_row(sheet, NULL);
            add_cells(sheet, report, frame, frame->result_count ? &frame->results[j] : &no_result);
        }
    }
}
