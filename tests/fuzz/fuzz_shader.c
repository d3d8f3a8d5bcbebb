// A user's strategy: its declarations, and what is made of it before a compiler sees it.
#include "export/export.h"
#include "fuzz.h"
#include "strategy/assemble.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Error error;
    ExportedFiles files = {0};
    FILE *file = fopen("fuzzed.glsl", "wb");
    if (!file || fwrite(data, 1, size, file) != size || fclose(file) != 0)
        abort();
    // It would read whatever file the input names.
    const Strategy *up = memmem(data, size, "/", 1) && memmem(data, size, "inc", 3)
                             ? NULL
                             : strategy_load(up_strategies, "fuzzed.glsl", &error);

    if (up && !strategy_source(up, 2)->fault && strategy_open(down_strategies, &error)) {
        ExportParams params = {.variant = {.down = down_strategies, .up = up, .scale = 2},
                               .form = {.channels = 1 + (int)(size / 2 % 2), .packed = size % 2}};
        free(assemble_kernel((Preamble){up, 2, NULL}, "plain.glsl", CORRECT_ALL, &error));
        free(export_template(&params, &error));
        export_chain(&params, &files, &error);
    }
    strings_free(&files.names);
    strings_free(&files.texts);
    strategies_unload();
    return 0;
}
