// A report as JUnit XML: one test case a result.
#include <string.h>

#include "report/report.h"
#include "report/verdict.h"

typedef struct {
    FILE *out; // null while only counting
    int tests, failures, errors;
} Suite;

static void put_attribute(FILE *out, const char *name, const char *text) {
    fprintf(out, " %s=\"", name);
    while (*text) {
        int length = text_utf8_length(text);
        if (!length || (unsigned char)*text < 0x20)
            fputc('?', out); // XML has no way to write these
        else if (strchr("<>&\"'", *text))
            fprintf(out, "&#%d;", *text);
        else
            fwrite(text, 1, (size_t)length, out);
        text += length ? length : 1;
    }
    fputc('"', out);
}

static void put_case(Suite *suite, const char *group, const char *name, bool is_error,
                     const char *message) {
    suite->tests++;
    suite->errors += message[0] && is_error;
    suite->failures += message[0] && !is_error;
    if (!suite->out)
        return;
    fputs("    <testcase", suite->out);
    put_attribute(suite->out, "classname", group);
    put_attribute(suite->out, "name", name);
    if (message[0]) {
        fprintf(suite->out, ">\n      <%s", is_error ? "error" : "failure");
        put_attribute(suite->out, "message", message);
    }
    fputs(message[0] ? "/>\n    </testcase>\n" : "/>\n", suite->out);
}

static void put_results(Suite *suite, const Json *settings, const Json *frame,
                        const Json *results) {
    const Json *result = NULL, *failure = NULL;
    cJSON_ArrayForEach(result, results) {
        char label[NAME_SIZE], message[MESSAGE_SIZE] = "";
        Json *failures = cJSON_CreateArray();
        verdict_check(settings, frame, result, failures);
        cJSON_ArrayForEach(failure, failures) {
            text_append(message, sizeof message, "%s%s", message[0] ? "; " : "",
                        json_text(failure, "message"));
        }
        cJSON_Delete(failures);
        result_label(settings, result, label);
        put_case(suite, frame ? json_text(frame, "name") : "compare",
                 frame ? label : json_text(result, "file"),
                 cJSON_IsTrue(json_at(result, "unreadable")), message);
    }
}

static void put_cases(Suite *suite, const Json *report) {
    const Json *settings = json_at(report, "settings"), *frames = json_at(report, "frames");
    const Json *frame = NULL;
    cJSON_ArrayForEach(frame, frames) {
        if (json_text(frame, "error")[0])
            put_case(suite, json_text(frame, "name"), "read", true, json_text(frame, "error"));
        put_results(suite, settings, frame, json_at(frame, "results"));
    }
    put_results(suite, settings, NULL, json_at(report, "results"));
    if (cJSON_IsFalse(json_at(report, "complete")))
        put_case(suite, "halfres", "complete", true, "the run stopped before its last frame");
}

char *report_junit(const Json *report, Error *error) {
    Suite counts = {0};
    put_cases(&counts, report);
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (out) {
        fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n", out);
        for (int inner = 0; inner < 2; inner++)
            fprintf(out, "%s name=\"halfres\" tests=\"%d\" failures=\"%d\" errors=\"%d\">\n",
                    inner ? "  <testsuite" : "<testsuites", counts.tests, counts.failures,
                    counts.errors);
        put_cases(&(Suite){.out = out}, report);
        fputs("  </testsuite>\n</testsuites>\n", out);
    }
    return json_close_text(out, &text, error);
}
