// A build tool: `assemble DIR` writes the compute shaders of the built-in strategies into DIR, and
// what the preprocessor makes of their sources into DIR/expanded.
#include <stdlib.h>
#include <string.h>

#include "strategy/assemble.h"

#include "io/input.h"
#include "strategy/source.h"

static bool holds(const char *path, const char *text) {
    char *old = input_read_text(path, &(Error){0});
    bool same = old && strcmp(old, text) == 0;
    free(old);
    return same;
}

static bool write_file(const char *folder, const char *name, const char *text, Error *error) {
    char path[PATH_SIZE];
    if (!text || !path_join(path, folder, name, error))
        return false;
    if (holds(path, text))
        return true;
    FILE *file = fopen(path, "w");
    bool written = file && fputs(text, file) >= 0;
    return (file && fclose(file) == 0 && written) ||
           FAIL(error, STATUS_FILE, "%s: cannot be written", path);
}

static bool write_kernel(const char *folder, const Strategy *strategy, const char *prelude,
                         const char *ending, int scale, Error *error) {
    char name[NAME_SIZE],
        *text = assemble_kernel((Preamble){strategy, scale, NULL}, prelude, CORRECT_NOTHING, error);
    text_format(name, sizeof name, "%s%s.comp", strategy->kernel_name, ending);
    bool ok = write_file(folder, name, text, error);
    free(text);
    return ok;
}

// kernels/kernels.mk knows which of these each strategy needs.
static bool write_strategy(const char *folder, const Strategy *strategy, Error *error) {
    bool ok = write_kernel(folder, strategy, "plain.glsl", "", 0, error);
    for (int i = 0; ok && i < SCALES; i++) {
        const char *expansion = strategy->sources[i].expansion;
        int scale = scale_divisors[i];
        char plain[NAME_SIZE], tiled[NAME_SIZE], expanded[NAME_SIZE];
        text_format(plain, sizeof plain, "_x%d", scale);
        text_format(tiled, sizeof tiled, "_tiled_x%d", scale);
        text_format(expanded, sizeof expanded, "expanded/%s_x%d", strategy->kernel_name, scale);
        ok = source_check(strategy, scale, error) &&
             write_kernel(folder, strategy, "plain.glsl", plain, scale, error) &&
             write_kernel(folder, strategy, "tiled.glsl", tiled, scale, error) &&
             (!expansion || write_file(folder, expanded, expansion, error));
    }
    return ok;
}

int main(int count, char **words) {
    Error error = {STATUS_USAGE, "give the folder to write into"};
    bool ok = count == 2;
    for (StrategyStage stage = 0; stage < STAGES; stage++)
        for (Strategy *strategy = strategy_lists[stage]; ok && strategy->name; strategy++)
            ok = strategy == NO_BLUR ||
                 (strategy_open(strategy, &error) && write_strategy(words[1], strategy, &error));
    if (!ok)
        fprintf(stderr, "assemble: %s\n", error.message);
    return ok ? STATUS_DONE : (int)error.status;
}
