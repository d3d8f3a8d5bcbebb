#include "report/report.h"

#include <stdlib.h>
#include <string.h>

#include "io/checksum.h"
#include "report/verdict.h"

Json *report_create(const Settings *settings, const char *device, const Shard *shard) {
    Json *report = json_envelope(device);
    settings_add_run(report, settings);
    if (shard->count) {
        Json *out = json_add_object(report, "shard");
        json_add_number(out, "index", shard->index);
        json_add_number(out, "count", shard->count);
        json_add_number(out, "total_frames", shard->total_frames);
        json_add_number(out, "batch", shard->names_checksum);
    }
    json_add_array(report, "frames");
    return report;
}

void report_add_frame(Json *report, Json *frame) {
    json_add(json_at(report, "frames"), NULL, frame);
}

const Json *report_frame(const Json *report, int index) {
    return cJSON_GetArrayItem(json_at(report, "frames"), index);
}

const Json *report_next_frame(const Json *report, const Json *frame) {
    return frame ? frame->next : report_frame(report, 0);
}

void report_finish(Json *report, bool complete) {
    verdict_add_summary(report);
    verdict_add(report, complete);
}

uint32_t report_settings_checksum(const Json *report) {
    uint32_t checksum = checksum_text(0, json_text(report, "tool.version"));
    checksum = checksum_text(checksum, json_text(report, "device.name"));
    const Json *item = NULL, *settings = json_at(report, "settings");
    cJSON_ArrayForEach(item, settings) {
        if (strncmp(item->string, "min_", 4) == 0 || strcmp(item->string, "max_error") == 0)
            continue;
        char *text = cJSON_PrintUnformatted(item);
        if (!text)
            json_note_lost();
        checksum = checksum_text(checksum_text(checksum, item->string), text ? text : "");
        free(text);
    }
    return checksum;
}

Json *comparison_create(const char *device, double peak, const Gates *gates) {
    Json *report = json_envelope(device), *settings = json_add_object(report, "settings");
    json_add_number(settings, "peak", peak);
    settings_add_gates(settings, gates);
    json_add_array(report, "results");
    return report;
}

void comparison_add(Json *report, const Comparison *comparison) {
    static const char *const scores[] = {"mse", "psnr", "ssim", "max_error", "max_error_at"};
    Json *out = json_add_object(json_at(report, "results"), NULL);
    json_add_text(out, "name", comparison->name);
    json_add_text(out, "reference", comparison->reference);
    json_add_text(out, "file", comparison->file);
    json_add_text(out, "error", comparison->failure ? comparison->failure->message : NULL);
    if (comparison->failure) {
        json_add_bool(out, "unreadable", comparison->failure->status != STATUS_GATE);
        for (int i = 0; i < COUNT_OF(scores); i++)
            json_add_number(out, scores[i], NAN);
        return;
    }
    json_add_number(out, "width", comparison->width);
    json_add_number(out, "height", comparison->height);
    frame_add_scores(out, comparison->channels);
}

void comparison_finish(Json *report, const Warnings *warnings) {
    json_add_warnings(report, warnings);
    verdict_add(report, true);
}

static bool is_error(const Json *failure) {
    return strcmp(json_text(failure, "gate"), "error") == 0;
}

Status report_status(const Json *report) {
    const Json *failure = NULL, *failures = json_at(report, "failures");
    Status status = STATUS_DONE;
    cJSON_ArrayForEach(failure, failures) {
        if (is_error(failure))
            return STATUS_FILE;
        status = STATUS_GATE;
    }
    return status;
}

void report_tell_failures(const Json *report, bool errors_too, void (*tell)(const char *message)) {
    const Json *failure = NULL, *failures = json_at(report, "failures");
    cJSON_ArrayForEach(failure, failures) {
        if (errors_too || !is_error(failure))
            tell(json_text(failure, "message"));
    }
}
