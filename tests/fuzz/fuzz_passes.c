// The passes.json of an export folder.
#include "export/runner/folder.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = fuzz_text(data, size);
    ExportFolder folder = {.path = "", .passes_path = "passes.json"};
    Error error;
    if (text && folder_parse(&folder, text, &error) && !folder_effects(&folder))
        abort();
    folder_free(&folder);
    free(text);
    return 0;
}
