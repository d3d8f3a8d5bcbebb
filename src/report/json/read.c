#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "capture/files/sequence.h"
#include "io/input.h"
#include "report/json/reports.h"

// A bit for each of `names` that the list has.
static int bits_of(const Json *list, const char *const *names) {
    const Json *item = NULL;
    int bits = 0;
    cJSON_ArrayForEach(item, list) {
        for (int i = 0; cJSON_IsString(item) && names[i]; i++)
            bits |= (strcmp(item->valuestring, names[i]) == 0) << i;
    }
    return bits;
}

static int whole_number(const Json *object, const char *path, int most) {
    double number = json_number(object, path);
    return number >= 0 && number <= most ? (int)number : -1;
}

// Null stands for no error at all, or for a score that is undefined. Where neither can be, it is
// the trace of a number that was not finite, and the result is refused.
static bool read_null(Scores *scores, ScoreId id) {
    const ScoreInfo *score = &score_table[id];
    bool empty = score->pooling == POOL_REGION
                     ? scores_get(scores, id - 1) == 0
                     : score->often_undefined && scores_get(scores, SCORE_MSE) != 0;
    scores_set(scores, id, score_is_decibels(id) && !empty ? INFINITY : NAN);
    if (score->pooling == POOL_OF_MSE)
        return scores_get(scores, SCORE_MSE) == 0;
    return score_is_decibels(id) || score->undefined;
}

static bool read_scores(const Json *parent, Scores *scores) {
    for (ScoreId id = 0; id < SCORE_COUNT; id++) {
        const ScoreInfo *score = &score_table[id];
        const Json *item =
            json_at(score->group ? json_at(parent, score->group) : parent, score->key);
        if (cJSON_IsNumber(item) && isfinite(item->valuedouble))
            scores_set(scores, id, item->valuedouble);
        else if (item && !(cJSON_IsNull(item) && read_null(scores, id)))
            return false;
    }
    scores->worst_x = max_int(whole_number(parent, "max_error_at.0", MAX_IMAGE_SIDE), 0);
    scores->worst_y = max_int(whole_number(parent, "max_error_at.1", MAX_IMAGE_SIDE), 0);
    return scores_get(scores, SCORE_MSE) >= 0;
}

static bool read_params(const Json *params, Setup *setup) {
    const Json *item = NULL;
    cJSON_ArrayForEach(item, params) {
        if (setup->param_count == COUNT_OF(setup->params) || !item->string || !cJSON_IsNumber(item))
            return false;
        Param *param = &setup->params[setup->param_count++];
        param->value = item->valuedouble;
        text_format(param->name, sizeof param->name, "%s", item->string);
    }
    return true;
}

static bool read_setup(const Json *json, Setup *setup) {
    *setup = (Setup){0};
    if (!text_format(setup->up, sizeof setup->up, "%s", json_text(json, "up")) || !setup->up[0])
        return false;
    if (cJSON_IsNull(json_at(json, "scale")) && cJSON_IsNull(json_at(json, "down")))
        return true;
    setup->scale = whole_number(json, "scale", MAX_IMAGE_SIDE);
    setup->normal_threshold = json_number(json, "normal_threshold");
    setup->depth_threshold = json_number(json, "depth_threshold");
    setup->reshade = cJSON_IsTrue(json_at(json, "reshade"));
    setup->from_engine = cJSON_IsTrue(json_at(json, "engine"));
    return text_format(setup->down, sizeof setup->down, "%s", json_text(json, "down")) &&
           text_format(setup->blur, sizeof setup->blur, "%s", json_text(json, "blur")) &&
           setup->down[0] && setup->scale > 0 &&
           isfinite(setup->normal_threshold + setup->depth_threshold) &&
           read_params(json_at(json, "params"), setup);
}

static bool is_listed(const Json *list, const char *text) {
    const Json *item = NULL;
    cJSON_ArrayForEach(item, list) {
        if (cJSON_IsString(item) && strcmp(item->valuestring, text) == 0)
            return true;
    }
    return false;
}

static bool read_result(const Json *json, Result *result) {
    Outcome *outcome = &result->outcome;
    const Json *channels = json_at(json, "channels"), *channel = NULL;
    result->file = json_copy_text(json, "file");
    outcome->reshaded_fraction = json_number(json, "reshaded_fraction");
    outcome->timed = json_at(json, "timings");
    for (TimeId id = 0; id < TIME_COUNT; id++)
        outcome->milliseconds[id] = json_number(json_at(json, "timings"), time_keys[id]);
    cJSON_ArrayForEach(channel, channels) {
        Scores scores = {0};
        if (!read_scores(channel, &scores))
            return false;
        const char *name = json_text(channel, "name");
        result_add_channel(result, name, &scores,
                           is_listed(json_at(json, "constant_channels"), name));
    }
    for (ScoreId id = 0; id < SCORE_COUNT; id++) {
        const Json *before = json_at(json_at(json, "baseline"), score_table[id].key);
        if (before && !score_table[id].group)
            scores_set(&result->baseline, id,
                       cJSON_IsNumber(before) ? before->valuedouble : INFINITY);
    }
    return read_setup(json, &outcome->setup) && read_scores(json, &outcome->scores);
}

static bool read_input_files(const Json *list, InputFiles *files) {
    const Json *item = NULL;
    cJSON_ArrayForEach(item, list) {
        InputFile *file = APPEND(files->items, files->count);
        double checksum = json_number(item, "crc32");
        if (!file || !(checksum >= 0 && checksum <= UINT32_MAX))
            return false;
        *file = (InputFile){json_copy_text(item, "file"), json_copy_text(item, "absolute"),
                            (uint32_t)checksum};
        if (!file->path || !file->absolute)
            return false;
    }
    return true;
}

static void read_kernel_times(const Json *list, KernelTimes *times) {
    const Json *item = NULL;
    cJSON_ArrayForEach(item, list) {
        kernel_times_add(times, (KernelTime){json_text(item, "kernel"),
                                             whole_number(item, "dispatches", INT_MAX),
                                             json_number(item, "ms")});
    }
}

static bool read_frame(const Json *json, Frame *frame) {
    const Json *results = json_at(json, "results"), *item = NULL;
    const char *digits = json_text(json, "checksum");
    unsigned long long both = strtoull(digits, NULL, 16);
    *frame = (Frame){
        .name = copy_text(json_text(json, "name")),
        .width = max_int(whole_number(json, "width", MAX_IMAGE_SIDE), 0),
        .height = max_int(whole_number(json, "height", MAX_IMAGE_SIDE), 0),
        .error = json_copy_text(json, "error"),
        .baseline.warnings = max_int(whole_number(json, "baseline_warnings", INT_MAX), 0),
        .proof = {
            .present = digits[0], .inputs = (uint32_t)(both >> 32), .images = (uint32_t)both}};
    cJSON_ArrayForEach(item, results) {
        Result *result = frame_add_result(frame);
        if (!result || !read_result(item, result))
            return false;
    }
    read_kernel_times(json_at(json, "timings"), &frame->timings);
    return frame->name && frame->name[0] && cJSON_IsArray(results) &&
           json_read_texts(json_at(json, "warnings"), &frame->warnings) &&
           frame->baseline.warnings <= frame->warnings.count &&
           json_read_inputs(json, &frame->inputs) &&
           json_read_texts(json_at(json, "baseline_missing"), &frame->baseline.lacking) &&
           json_read_texts(json_at(json, "baseline_differences"), &frame->baseline.differences) &&
           read_input_files(json_at(json, "input_files"), &frame->files) &&
           json_read_texts(json_at(json, "files"), &frame->proof.files);
}

static bool read_rules(const Json *settings, Report *report) {
    const char *rank_by = json_text(settings, "rank_by");
    report->rules.rank_by = rank_by[0] ? SCORE_COUNT : SCORE_PSNR;
    for (ScoreId id = 0; id < SCORE_COUNT; id++) {
        const ScoreInfo *score = &score_table[id];
        const Json *limit = score->gate ? json_at(settings, score->gate) : NULL;
        if (limit && !cJSON_IsNull(limit) && !cJSON_IsNumber(limit))
            return false;
        report->rules.limits[id] = cJSON_GetNumberValue(limit);
        if (score->rank_name && strcmp(rank_by, score->rank_name) == 0)
            report->rules.rank_by = id;
    }
    if (json_at(settings, "allow_pixels") &&
        !allowance_parse(json_text(settings, "allow_pixels"), &report->rules.allowed))
        return false;
    if (json_at(settings, "crop") && !image_parse_crop(json_text(settings, "crop"), &report->crop))
        return false;
    report->changes = (ValueChanges){bits_of(json_at(settings, "invert"), inverted_names),
                                     bits_of(json_at(settings, "srgb"), srgb_names),
                                     !isnan(json_number(settings, "sky_value"))};
    report->rules.strict = cJSON_IsTrue(json_at(settings, "strict"));
    report->rules.max_drop = json_number(settings, "max_drop");
    report->peak = json_number(settings, "peak");
    report->sweeps =
        (Sweeps){json_at(settings, "normal_threshold.1"), json_at(settings, "depth_threshold.1")};
    return cJSON_IsObject(settings) && report->peak > 0 && report->rules.rank_by != SCORE_COUNT;
}

static bool read_shard(const Json *json, Shard *shard) {
    if (!json)
        return true;
    double batch = json_number(json, "batch");
    *shard =
        (Shard){whole_number(json, "index", MAX_FRAMES), whole_number(json, "count", MAX_FRAMES),
                whole_number(json, "total_frames", MAX_FRAMES),
                batch >= 0 && batch <= UINT32_MAX ? (uint32_t)batch : 0};
    return shard->index >= 0 && shard->index < shard->count && shard->total_frames >= 0;
}

static bool read_report(const char *name, const Json *json, Report *report, Error *error) {
    if (!cJSON_IsObject(json))
        return FAIL(error, STATUS_FILE, "%s: not valid JSON, or truncated; write the report again",
                    name);
    double schema = json_number(json, "schema");
    if (schema > REPORT_SCHEMA)
        return FAIL(error, STATUS_FILE, "%s: has schema %g, from a later halfres; upgrade this one",
                    name, schema);
    const Json *frames = json_at(json, "frames"), *item = NULL;
    if (schema != REPORT_SCHEMA || strcmp(json_text(json, "tool.name"), "halfres") != 0 ||
        !cJSON_IsArray(frames) || !read_rules(json_at(json, "settings"), report) ||
        !json_read_texts(json_at(json, "baseline_missing"), &report->lacking) ||
        !json_read_texts(json_at(json, "warnings"), &report->warnings))
        return FAIL(error, STATUS_FILE, "%s: not a report of 'halfres run'; give one that is",
                    name);
    if (!read_shard(json_at(json, "shard"), &report->shard))
        return FAIL(error, STATUS_FILE, "%s: its \"shard\" is damaged; run it again", name);
    text_format(report->version, sizeof report->version, "%s", json_text(json, "tool.version"));
    text_format(report->device, sizeof report->device, "%s", json_text(json, "device.name"));
    report->settings = json_copy(json_at(json, "settings"));
    report->complete = !cJSON_IsFalse(json_at(json, "complete"));
    cJSON_ArrayForEach(item, frames) {
        Frame frame;
        bool whole = read_frame(item, &frame);
        report_add_frame(report, &frame);
        if (!whole)
            return FAIL(error, STATUS_FILE,
                        "%s: frame %d ('%.200s') is damaged, or has a score that is not a number; "
                        "run it again",
                        name, report->frame_count, json_text(item, "name"));
    }
    const Json *kept = json_at(json, "kept_frames");
    cJSON_ArrayForEach(item, kept) {
        Frame *frame = APPEND(report->kept, report->kept_count);
        if (frame && !read_frame(item, frame))
            frame->proof.present = false; // it is then run again
    }
    return !memory_was_lost() || FAIL_MEMORY(error);
}

bool report_parse(const char *name, const char *text, Report *report, Error *error) {
    Json *json = cJSON_ParseWithOpts(text, NULL, true);
    *report = (Report){0};
    bool ok = read_report(name, json, report, error);
    json_free(&json);
    return ok;
}

bool report_read(const char *path, Report *report, Error *error) {
    char *text = input_read_text(path, error);
    *report = (Report){0};
    bool ok = text && report_parse(path, text, report, error);
    free(text);
    return ok;
}

bool frame_read(const char *path, Frame *frame) {
    Error ignored;
    char *text = input_read_text(path, &ignored);
    Json *json = text ? cJSON_Parse(text) : NULL;
    bool ok = read_frame(json, frame);
    json_free(&json);
    free(text);
    return ok;
}
