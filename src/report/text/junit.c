#include "report/text/junit.h"

#include <string.h>

#include "base/memory.h"

typedef struct {
    FILE *out; // null while only counting
    int tests, failures, errors;
} Suite;

static void put_text(FILE *out, const char *text) {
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
}

static void put_attribute(FILE *out, const char *name, const char *text) {
    fprintf(out, " %s=\"", name);
    put_text(out, text);
    fputc('"', out);
}

static void put_warnings(FILE *out, const Report *report) {
    bool open = false;
    for (int i = NOWHERE; i < report->frame_count; i++) {
        const Strings *list = i == NOWHERE ? &report->warnings : &report->frames[i].warnings;
        for (int j = 0; j < list->count; j++, open = true) {
            fputs(open ? "\nwarning: " : "    <system-err>warning: ", out);
            put_text(out, list->items[j]);
        }
    }
    fputs(open ? "</system-err>\n" : "", out);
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

// The failures are in the order of their frames and results; `next` is the first not yet written.
static bool take_failures(const Report *report, int *next, int frame, int result,
                          char message[MESSAGE_SIZE]) {
    bool is_error = false;
    message[0] = '\0';
    for (; *next < report->failure_count; ++*next) {
        const Failure *failure = &report->failures[*next];
        if (failure->frame != frame || failure->result != result)
            break;
        text_append(message, MESSAGE_SIZE, "%s%s", message[0] ? "; " : "", failure->message);
        is_error |= failure->kind == FAILURE_ERROR;
    }
    return is_error;
}

static void put_cases(Suite *suite, const Report *report) {
    char label[NAME_SIZE], message[MESSAGE_SIZE];
    int next = 0;
    for (int i = 0; i < report->frame_count; i++) {
        const Frame *frame = &report->frames[i];
        const char *group = report->compares ? "compare" : frame->name;
        for (int j = NOWHERE; j < frame->result_count; j++) {
            bool is_error = take_failures(report, &next, i, j, message);
            if (j != NOWHERE || message[0])
                put_case(suite, group,
                         j != NOWHERE   ? result_label(report, &frame->results[j], label)
                         : frame->error ? "read"
                                        : "frame",
                         is_error, message);
        }
    }
    take_failures(report, &next, NOWHERE, NOWHERE, message);
    if (message[0])
        put_case(suite, "halfres", "run", false, message);
    if (!report->complete)
        put_case(suite, "halfres", "complete", true, "the run stopped before its last frame");
}

char *report_junit(const Report *report, Error *error) {
    Suite counts = {0};
    TextStream stream;
    put_cases(&counts, report);
    if (stream_open(&stream)) {
        fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n", stream.out);
        for (int inner = 0; inner < 2; inner++)
            fprintf(stream.out, "%s name=\"halfres\" tests=\"%d\" failures=\"%d\" errors=\"%d\">\n",
                    inner ? "  <testsuite" : "<testsuites", counts.tests, counts.failures,
                    counts.errors);
        put_cases(&(Suite){.out = stream.out}, report);
        put_warnings(stream.out, report);
        fputs("  </testsuite>\n</testsuites>\n", stream.out);
    }
    return stream_close(&stream, error);
}
