// A stored report, merged and then printed in every form.
#include "fuzz.h"
#include "judge/judge.h"
#include "report/json/reports.h"
#include "report/page/page.h"
#include "report/present.h"
#include "report/text/junit.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static Warnings warnings;
    char *text = fuzz_text(data, size), *name = "input";
    Error error;
    Report report = {0}, merged = {0};
    if (text && report_parse(name, text, &report, &error) &&
        judge_merge(&report, &name, 1, &merged, &warnings, &error)) {
        Json *page = page_create(&merged);
        for (OutputFormat format = OUTPUT_JSON; format <= OUTPUT_CSV; format++)
            free(present_report((Presentation){format, 80}, &merged, &error));
        free(report_junit(&merged, &error));
        free(page_html(page, &error));
        json_free(&page);
    }
    report_free(&merged);
    report_free(&report);
    free(text);
    return 0;
}
