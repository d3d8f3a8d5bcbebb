// A list of captures, whose frames' names must be safe as folders.
#include "capture/files/sources.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = fuzz_text(data, size);
    SourceParams params = {.frames = size % 4 ? NULL : "9-10"};
    Sources sources = {0};
    Error error;
    if (text && sources_parse_list(text, ".", &params.captures, &error) &&
        sources_collect(&params, &sources, &error))
        for (int i = 0; i < sources.count; i++) {
            const char *name = sources.items[i].name;
            if (strchr(name, '/') || !name[strspn(name, ".")] ||
                (i && strcmp(name, sources.items[i - 1].name) == 0))
                abort();
        }
    sources_free(&sources);
    strings_free(&params.captures);
    free(text);
    return 0;
}
