#include "results/report.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/version.h"

void report_start(Report *report, const Settings *settings, const Choices *choices,
                  const char *device) {
    const Plan *plan = &settings->plan;
    *report = (Report){
        .version = HALFRES_VERSION,
        .settings = choices_to_settings(choices),
        .peak = settings->read.peak,
        .crop = settings->read.crop,
        .changes = {settings->read.inverted, settings->read.srgb, !isnan(settings->read.sky_value)},
        .rules = settings->rules,
        .sweeps = {plan->normal_thresholds.count > 1, plan->depth_thresholds.count > 1}};
    text_format(report->device, sizeof report->device, "%s", device);
}

void frame_start(Frame *frame, const char *name, const Capture *capture, const Error *failure) {
    *frame = (Frame){.name = copy_text(name),
                     .width = capture->width,
                     .height = capture->height,
                     .error = copy_text(failure ? failure->message : NULL),
                     .inputs = inputs_of_capture(capture, !failure)};
    strings_keep_warnings(&frame->warnings, &capture->warnings);
}

void kernel_times_add(KernelTimes *times, KernelTime time) {
    KernelTime *added = APPEND(times->items, times->count);
    if (added)
        *added = (KernelTime){copy_text(time.kernel), time.dispatches, time.milliseconds};
}

static void kernel_times_free(KernelTimes *times) {
    for (int i = 0; i < times->count; i++)
        free((void *)times->items[i].kernel);
    free(times->items);
}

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

void result_add_channel(Result *result, const char *name, const Scores *scores, bool constant) {
    ChannelScores *added = APPEND(result->channels, result->channel_count);
    if (added)
        *added = (ChannelScores){copy_text(name), *scores, constant};
}

bool result_leaves_out_any(const Result *result) {
    int constants = 0;
    for (int i = 0; i < result->channel_count; i++)
        constants += result->channels[i].constant;
    return constants && constants < result->channel_count;
}

void result_leave_out_constants(Result *result, double peak) {
    ScorePool pool = {0};
    if (!result_leaves_out_any(result))
        return;
    for (int i = 0; i < result->channel_count; i++)
        if (!result->channels[i].constant)
            pool_add(&pool, &result->channels[i].scores);
    Scores pooled = pool_finish(&pool, peak);
    for (ScoreId id = 0; id < SCORE_COUNT; id++)
        if (scores_has(&pooled, id) && score_table[id].pooling != POOL_GREATEST)
            scores_set(&result->outcome.scores, id, pooled.values[id]);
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

const char *summary_why_apart(const Report *report, const SummaryEntry *entry,
                              char buffer[NAME_SIZE]) {
    int scored = 0;
    for (int i = 0; i < report->frame_count; i++)
        scored += report->frames[i].result_count > 0;
    text_format(buffer, NAME_SIZE, "ran on only %d of %d frames, since the others have no normals",
                entry->frames, scored);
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
    strings_free(&frame->baseline.lacking);
    strings_free(&frame->baseline.differences);
    input_files_free(&frame->files);
    inputs_free(&frame->inputs);
    kernel_times_free(&frame->timings);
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
