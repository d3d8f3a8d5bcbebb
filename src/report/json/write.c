#include <string.h>

#include "report/json/reports.h"

const char *const time_keys[TIME_COUNT] = {"down_ms", "ssao_ms", "blur_ms", "up_ms", "total_ms"};

Json *envelope_create(const char *version, const char *device) {
    Json *root = cJSON_CreateObject();
    json_add_number(root, "schema", REPORT_SCHEMA);
    Json *tool = json_add_object(root, "tool");
    json_add_text(tool, "name", "halfres");
    json_add_text(tool, "version", version);
    if (device)
        json_add_text(json_add_object(root, "device"), "name", device[0] ? device : NULL);
    return root;
}

// A single stage has only one of the two, and a finished image a null downsample and scale.
static void add_pair(Json *parent, const Setup *setup) {
    if (setup->down[0] || !setup->scale)
        json_add_text(parent, "down", setup->scale ? setup->down : NULL);
    if (setup->up[0])
        json_add_text(parent, "up", setup->up);
    json_add_number(parent, "scale", setup->scale ? (double)setup->scale : NAN);
}

void json_add_setup(Json *parent, const Setup *setup) {
    add_pair(parent, setup);
    if (setup->blur[0])
        json_add_text(parent, "blur", setup->blur);
    if (setup->has_blur_radius)
        json_add_number(parent, "blur_radius", setup->blur_radius);
    if (setup->up[0]) {
        json_add_number(parent, "normal_threshold", setup->scale ? setup->normal_threshold : NAN);
        json_add_number(parent, "depth_threshold", setup->scale ? setup->depth_threshold : NAN);
    }
    Json *params = setup->param_count ? json_add_object(parent, "params") : NULL;
    for (int i = 0; i < setup->param_count; i++)
        json_add_number(params, setup->params[i].name, setup->params[i].value);
    if (setup->from_engine)
        json_add_bool(parent, "engine", true);
    if (setup->reshade)
        json_add_bool(parent, "reshade", true);
}

void json_add_scores(Json *parent, const Scores *scores, bool as_summary) {
    for (ScoreId id = 0; id < SCORE_COUNT; id++) {
        const ScoreInfo *score = &score_table[id];
        const char *key = as_summary ? score->summary_key : score->key;
        if (!scores_has(scores, id) || !key)
            continue;
        // A summary flattens a group by giving the score a key of its own.
        const char *group = strcmp(key, score->key) == 0 ? score->group : NULL;
        Json *holder = group ? json_at(parent, group) : parent;
        json_add_number(holder ? holder : json_add_object(parent, group), key, scores->values[id]);
        if (id == SCORE_MAX_ERROR && !as_summary)
            json_add(parent, "max_error_at",
                     cJSON_CreateIntArray((int[]){scores->worst_x, scores->worst_y}, 2));
    }
}

void json_add_kernel_times(Json *parent, const KernelTimes *times) {
    Json *list = times->count ? json_add_array(parent, "timings") : NULL;
    for (int i = 0; i < times->count; i++) {
        Json *time = json_add_object(list, NULL);
        json_add_text(time, "kernel", times->items[i].kernel);
        json_add_number(time, "dispatches", times->items[i].dispatches);
        json_add_number(time, "ms", times->items[i].milliseconds);
    }
}

static void add_identity(Json *out, const Outcome *outcome) {
    json_add_setup(out, &outcome->setup);
    if (outcome->setup.reshade)
        json_add_number(out, "reshaded_fraction", outcome->reshaded_fraction);
}

static void add_times(Json *out, const Outcome *outcome) {
    Json *timings = outcome->timed ? json_add_object(out, "timings") : NULL;
    for (TimeId id = 0; timings && id < TIME_COUNT; id++)
        if (!isnan(outcome->milliseconds[id]))
            json_add_number(timings, time_keys[id], outcome->milliseconds[id]);
}

static void add_measures(Json *out, const Result *result) {
    json_add_scores(out, &result->outcome.scores, false);
    Json *list = result->channel_count ? json_add_array(out, "channels") : NULL;
    for (int i = 0; i < result->channel_count; i++) {
        Json *channel = json_add_object(list, NULL);
        json_add_text(channel, "name", result->channels[i].name);
        json_add_scores(channel, &result->channels[i].scores, false);
    }
    list = result_leaves_out_any(result) ? json_add_array(out, "constant_channels") : NULL;
    for (int i = 0; list && i < result->channel_count; i++)
        if (result->channels[i].constant)
            json_add_text(list, NULL, result->channels[i].name);
    add_times(out, &result->outcome);
}

static void add_comparison(Json *out, const Result *result) {
    static const char *const nulls[] = {"mse", "psnr", "ssim", "max_error", "max_error_at"};
    json_add_text(out, "name", result->name);
    json_add_text(out, "reference", result->reference);
    json_add_text(out, "file", result->file);
    json_add_text(out, "error", result->error);
    if (result->error) {
        json_add_bool(out, "unreadable", result->unreadable);
        for (int i = 0; i < COUNT_OF(nulls); i++)
            json_add_number(out, nulls[i], NAN);
        return;
    }
    json_add_number(out, "width", result->width);
    json_add_number(out, "height", result->height);
    add_measures(out, result);
    if (result->error_map)
        json_add_text(out, "error_map", result->error_map);
}

static void add_baseline_findings(Json *out, const BaselineFindings *findings) {
    if (findings->lacking.count)
        json_add_texts(out, "baseline_missing", &findings->lacking);
    if (findings->differences.count)
        json_add_texts(out, "baseline_differences", &findings->differences);
    if (findings->warnings)
        json_add_number(out, "baseline_warnings", findings->warnings);
}

static void add_input_files(Json *out, const InputFiles *files) {
    Json *list = json_add_array(out, "input_files");
    for (int i = 0; i < files->count; i++) {
        Json *file = json_add_object(list, NULL);
        json_add_text(file, "file", files->items[i].path);
        json_add_text(file, "absolute", files->items[i].absolute);
        json_add_number(file, "crc32", files->items[i].checksum);
    }
}

Json *frame_to_json(const Frame *frame, bool in_shard) {
    Json *out = cJSON_CreateObject();
    json_add_text(out, "name", frame->name);
    json_add_number(out, "width", frame->width ? (double)frame->width : NAN);
    json_add_number(out, "height", frame->height ? (double)frame->height : NAN);
    json_add_text(out, "error", frame->error);
    json_add_texts(out, "warnings", &frame->warnings);
    json_add_inputs(out, &frame->inputs);
    Json *results = json_add_array(out, "results");
    for (int i = 0; i < frame->result_count; i++) {
        Json *result = json_add_object(results, NULL);
        add_identity(result, &frame->results[i].outcome);
        json_add_text(result, "file", frame->results[i].file);
        add_measures(result, &frame->results[i]);
        if (frame->results[i].baseline.present)
            json_add_scores(json_add_object(result, "baseline"), &frame->results[i].baseline,
                            false);
    }
    add_baseline_findings(out, &frame->baseline);
    if (in_shard)
        add_input_files(out, &frame->files);
    json_add_kernel_times(out, &frame->timings);
    if (frame->proof.present) {
        char digits[17];
        text_format(digits, sizeof digits, "%08x%08x", frame->proof.inputs, frame->proof.images);
        json_add_texts(out, "files", &frame->proof.files);
        json_add_text(out, "checksum", digits);
    }
    return out;
}

Json *summary_to_json(const Report *report) {
    Json *summary = cJSON_CreateArray();
    for (int i = 0; i < report->summary_count; i++) {
        const SummaryEntry *entry = &report->summary[i];
        Json *out = json_add_object(summary, NULL);
        char why[NAME_SIZE];
        json_add_number(out, "rank", entry->rank);
        add_identity(out, &entry->outcome);
        json_add_number(out, "frames", entry->frames);
        if (entry->partial)
            json_add_text(out, "ranked_apart", summary_why_apart(report, entry, why));
        json_add_scores(out, &entry->outcome.scores, true);
        json_add_text(out, "worst_frame", report->frames[entry->worst_frame].name);
        add_times(out, &entry->outcome);
    }
    return summary;
}

static void add_failure(Json *out, const Report *report, const Failure *failure) {
    static const char *const gates[] = {[FAILURE_ERROR] = "error",
                                        [FAILURE_MISMATCH] = "mismatch",
                                        [FAILURE_DROP] = "baseline",
                                        [FAILURE_LACK] = "baseline",
                                        [FAILURE_WARNING] = "warning"};
    if (failure->frame != NOWHERE && !report->compares)
        json_add_text(out, "frame", report->frames[failure->frame].name);
    if (failure->result != NOWHERE) {
        const Result *result = &report->frames[failure->frame].results[failure->result];
        if (!report->compares)
            add_pair(out, &result->outcome.setup);
        json_add_text(out, "file", result->file);
    }
    bool of_score = failure->kind == FAILURE_SCORE;
    json_add_text(out, "gate", of_score ? score_table[failure->score].gate : gates[failure->kind]);
    json_add_text(out, "message", failure->message);
    if (failure->kind == FAILURE_DROP)
        json_add_text(out, "score", score_table[failure->score].key);
    if (of_score || failure->kind == FAILURE_DROP) {
        json_add_number(out, "limit", failure->limit);
        json_add_number(out, "value", failure->value);
    }
}

static void add_shard(Json *root, const Shard *shard) {
    Json *out = json_add_object(root, "shard");
    json_add_number(out, "index", shard->index);
    json_add_number(out, "count", shard->count);
    json_add_number(out, "total_frames", shard->total_frames);
    json_add_number(out, "batch", shard->names_checksum);
}

Json *report_to_json(const Report *report) {
    Json *root = envelope_create(report->version, report->device);
    if (report->settings)
        json_add(root, "settings", json_copy(report->settings));
    if (report->shard.count)
        add_shard(root, &report->shard);
    Json *list = json_add_array(root, report->compares ? "results" : "frames");
    for (int at = 0; at < report->frame_count; at++) {
        const Frame *frame = &report->frames[at];
        for (int i = 0; report->compares && i < frame->result_count; i++)
            add_comparison(json_add_object(list, NULL), &frame->results[i]);
        if (!report->compares)
            json_add(list, NULL, frame_to_json(frame, report->shard.count));
    }
    Json *kept = report->kept_count ? json_add_array(root, "kept_frames") : NULL;
    for (int i = 0; i < report->kept_count; i++)
        json_add(kept, NULL, frame_to_json(&report->kept[i], false));
    if (report->lacking.count)
        json_add_texts(root, "baseline_missing", &report->lacking);
    if (!report->compares)
        json_add(root, "summary", summary_to_json(report));
    if (report->compares || report->warnings.count)
        json_add_texts(root, "warnings", &report->warnings);
    json_add_bool(root, "complete", report->complete);
    json_add_bool(root, "passed", report_passed(report));
    Json *failures = json_add_array(root, "failures");
    for (int i = 0; i < report->failure_count; i++)
        add_failure(json_add_object(failures, NULL), report, &report->failures[i]);
    return root;
}
