#include "report/stored.h"

#include <stdlib.h>
#include <string.h>

#include "io/input.h"
#include "report/json.h"

static bool is_frame(const Json *frame) {
    const Json *results = json_at(frame, "results"), *result = NULL;
    if (!cJSON_IsObject(frame) || !json_text(frame, "name")[0] || !cJSON_IsArray(results))
        return false;
    cJSON_ArrayForEach(result, results) {
        if (!cJSON_IsObject(result) || !json_text(result, "down")[0] ||
            !json_text(result, "up")[0] || !(json_number(result, "scale") > 0) ||
            !(json_number(result, "mse") >= 0))
            return false;
    }
    return true;
}

static bool check_report(const char *name, const Json *report, Error *error) {
    if (!cJSON_IsObject(report))
        return FAIL(error, STATUS_FILE, "%s: not valid JSON, or truncated; write the report again",
                    name);
    double schema = json_number(report, "schema");
    if (schema > REPORT_SCHEMA)
        return FAIL(error, STATUS_FILE, "%s: has schema %g, from a later halfres; upgrade this one",
                    name, schema);
    const Json *frames = json_at(report, "frames"), *frame = NULL;
    bool ok = schema == REPORT_SCHEMA && strcmp(json_text(report, "tool.name"), "halfres") == 0 &&
              cJSON_IsObject(json_at(report, "settings")) &&
              json_number(report, "settings.peak") > 0 && cJSON_IsArray(frames);
    cJSON_ArrayForEach(frame, frames) {
        ok = ok && is_frame(frame);
    }
    return ok ||
           FAIL(error, STATUS_FILE, "%s: not a report of 'halfres run'; give one that is", name);
}

Json *stored_parse_report(const char *name, const char *text, Error *error) {
    Json *report = cJSON_ParseWithOpts(text, NULL, true);
    if (!check_report(name, report, error))
        document_free(&report);
    return report;
}

Json *stored_read_report(const char *path, Error *error) {
    char *text = input_read_text(path, error);
    Json *report = text ? stored_parse_report(path, text, error) : NULL;
    free(text);
    return report;
}

Json *stored_read_frame(const char *path) {
    Error ignored;
    char *text = input_read_text(path, &ignored);
    Json *frame = text ? cJSON_Parse(text) : NULL;
    free(text);
    if (!is_frame(frame))
        document_free(&frame);
    return frame;
}
