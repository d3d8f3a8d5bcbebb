#include "results/report.h"

#include <stdlib.h>

#include "base/memory.h"

void report_add_frame(Report *report, Frame *frame) {
    Frame *added = APPEND(report->frames, report->frame_count);
    if (added)
        *added = *frame;
    else
        frame_free(frame);
    *frame = (Frame){0};
}

Result *frame_add_result(Frame *frame) {
    return APPEND(frame->results, frame->result_count);
}

void result_add_channel(Result *result, const char *name, const Scores *scores) {
    ChannelScores *added = APPEND(result->channels, result->channel_count);
    if (added)
        *added = (ChannelScores){copy_text(name), *scores};
}

void report_add_failure(Report *report, Failure failure, const char *message) {
    Failure *added = APPEND(report->failures, report->failure_count);
    if (added) {
        *added = failure;
        added->message = copy_text(message);
    }
}

void result_round(Result *result) {
    Outcome *outcome = &result->outcome;
    for (ScoreId id = 0; id < SCORE_COUNT; id++)
        outcome->scores.values[id] = json_round(outcome->scores.values[id]);
    for (TimeId id = 0; id < TIME_COUNT; id++)
        outcome->milliseconds[id] = json_round(outcome->milliseconds[id]);
    outcome->reshaded_fraction = json_round(outcome->reshaded_fraction);
}

const char *result_label(const Report *report, const Result *result, char buffer[NAME_SIZE]) {
    if (report->compares)
        return result->file;
    setup_label(&result->outcome.setup, report->sweeps, buffer);
    return buffer;
}

static void result_free(Result *result) {
    for (int i = 0; i < result->channel_count; i++)
        free(result->channels[i].name);
    free(result->channels);
    free(result->file);
    free(result->name);
    free(result->reference);
    free(result->error);
    free(result->error_map);
}

void input_files_free(InputFiles *files) {
    for (int i = 0; i < files->count; i++) {
        free(files->items[i].path);
        free(files->items[i].absolute);
    }
    free(files->items);
    *files = (InputFiles){0};
}

void frame_free(Frame *frame) {
    for (int i = 0; i < frame->result_count; i++)
        result_free(&frame->results[i]);
    free(frame->results);
    free(frame->name);
    free(frame->error);
    strings_free(&frame->warnings);
    strings_free(&frame->proof.files);
    strings_free(&frame->lacking);
    input_files_free(&frame->files);
    json_free(&frame->inputs);
    json_free(&frame->camera);
    json_free(&frame->timings);
    *frame = (Frame){0};
}

void report_free(Report *report) {
    for (int i = 0; i < report->frame_count; i++)
        frame_free(&report->frames[i]);
    for (int i = 0; i < report->failure_count; i++)
        free(report->failures[i].message);
    for (int i = 0; i < report->kept_count; i++)
        frame_free(&report->kept[i]);
    free(report->kept);
    strings_free(&report->lacking);
    free(report->frames);
    free(report->summary);
    free(report->failures);
    strings_free(&report->warnings);
    json_free(&report->settings);
    *report = (Report){0};
}
