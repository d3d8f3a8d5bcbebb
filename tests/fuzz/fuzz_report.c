// A stored report, merged and then printed in every form.
#include "fuzz.h"
#include "report/page.h"
#include "report/report.h"
#include "report/stored.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static Warnings warnings;
    char *text = fuzz_text(data, size), *name = "input";
    Error error;
    Json *report = text ? stored_parse_report(name, text, &error) : NULL;
    Json *merged = report ? stored_merge(&report, &name, 1, &warnings, &error) : NULL;
    if (merged) {
        Json *page = page_create(merged);
        FrameProof proof;
        frame_read_proof(report_frame(merged, 0), &proof);
        strings_free(&proof.files);
        free(document_json(merged, &error));
        free(document_table(merged, DOCUMENT_RUN, &error));
        free(document_csv(merged, DOCUMENT_RUN, &error));
        free(report_junit(merged, &error));
        free(page_html(page, &error));
        document_free(&page);
    }
    document_free(&merged);
    document_free(&report);
    free(text);
    return 0;
}
