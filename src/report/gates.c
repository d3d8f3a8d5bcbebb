#include <math.h>

#include "report/verdict.h"

static const struct {
    const char *gate, *flag, *score, *noun;
    bool is_floor;
} gates[] = {
    {"min_psnr", "--min-psnr", "psnr", "PSNR", true},
    {"min_ssim", "--min-ssim", "ssim", "SSIM", true},
    {"max_error", "--max-error", "max_error", "the worst pixel's error", false},
};

static Json *add_failure(Json *failures, const Json *frame, const Json *result, const char *gate,
                         const char *message) {
    static const char *const copied[] = {"down", "up", "scale", "file"};
    Json *failure = json_add_object(failures, NULL);
    if (frame)
        json_add_text(failure, "frame", json_text(frame, "name"));
    for (int i = 0; i < COUNT_OF(copied); i++)
        if (json_at(result, copied[i]))
            json_add(failure, copied[i], cJSON_Duplicate(json_at(result, copied[i]), false));
    json_add_text(failure, "gate", gate);
    json_add_text(failure, "message", message);
    return failure;
}

void verdict_check(const Json *settings, const Json *frame, const Json *result, Json *failures) {
    if (json_text(result, "error")[0]) {
        bool unreadable = cJSON_IsTrue(json_at(result, "unreadable"));
        add_failure(failures, frame, result, unreadable ? "error" : "mismatch",
                    json_text(result, "error"));
        return;
    }
    for (int i = 0; i < COUNT_OF(gates); i++) {
        double limit = json_number(settings, gates[i].gate);
        double value = json_number(result, gates[i].score);
        bool identical = json_number(result, "mse") == 0;
        // Written so that a NaN fails.
        if (isnan(limit) || identical || (gates[i].is_floor ? value >= limit : value <= limit))
            continue;
        char label[NAME_SIZE] = "", message[MESSAGE_SIZE];
        if (frame)
            result_label(settings, result, label);
        text_format(message, sizeof message, "%s%s%s: %s ",
                    frame ? json_text(frame, "name") : json_text(result, "file"), frame ? ": " : "",
                    label, gates[i].noun);
        if (isnan(value))
            text_append(message, sizeof message, "is undefined under 11 pixels a side, so fails");
        else
            text_append(message, sizeof message, "%.7g is %s", value,
                        gates[i].is_floor ? "below" : "above");
        text_append(message, sizeof message, " %s %.12g", gates[i].flag, limit);
        Json *failure = add_failure(failures, frame, result, gates[i].gate, message);
        json_add_number(failure, "limit", limit);
        json_add_number(failure, "value", value);
    }
}

static void check_results(const Json *settings, const Json *frame, const Json *results,
                          Json *failures) {
    const Json *result = NULL;
    cJSON_ArrayForEach(result, results) {
        verdict_check(settings, frame, result, failures);
    }
}

void verdict_add(Json *report, bool complete) {
    const Json *settings = json_at(report, "settings"), *frames = json_at(report, "frames");
    const Json *frame = NULL;
    Json *failures = cJSON_CreateArray();
    cJSON_ArrayForEach(frame, frames) {
        if (json_text(frame, "error")[0])
            add_failure(failures, frame, NULL, "error", json_text(frame, "error"));
        check_results(settings, frame, json_at(frame, "results"), failures);
    }
    check_results(settings, NULL, json_at(report, "results"), failures);
    json_add_bool(report, "complete", complete);
    json_add_bool(report, "passed", complete && !cJSON_GetArraySize(failures));
    json_add(report, "failures", failures);
}
