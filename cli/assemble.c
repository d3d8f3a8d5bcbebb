// A build tool: prints the compute shader of a built-in strategy, as in `assemble up_linear`.
// With a scale, as in up_linear_x2, it gets the prelude that suits lavapipe.
#include <stdlib.h>
#include <string.h>

#include "strategy/source.h"

static Strategy *named_by(const char *kernel, size_t length) {
    for (Strategy *strategy = kernel[0] == 'u' ? up_strategies : down_strategies; strategy->name;
         strategy++) {
        char name[NAME_SIZE];
        strategy_kernel_name(strategy, name);
        if (strlen(name) == length && strncmp(name, kernel, length) == 0)
            return strategy;
    }
    return NULL;
}

int main(int count, char **words) {
    Error error = {STATUS_USAGE, "give the name of a strategy in src/strategy/catalogue.c"};
    const char *ending = count == 2 ? strrchr(words[1], '_') : NULL;
    int scale = ending && ending[1] == 'x' ? ending[2] - '0' : 0;
    Strategy *strategy =
        ending ? named_by(words[1], scale ? (size_t)(ending - words[1]) : strlen(words[1])) : NULL;
    char *text = strategy && strategy_open(strategy, &error)
                     ? source_assemble(strategy, scale ? "tiled.glsl" : "plain.glsl", scale, &error)
                     : NULL;
    bool ok = text && fputs(text, stdout) >= 0 && fflush(stdout) == 0;
    if (!ok)
        fprintf(stderr, "assemble: %s\n", error.message);
    free(text);
    return ok ? STATUS_DONE : (int)error.status;
}
