// A build tool: prints the compute shader of a built-in strategy, as in `assemble up_linear`.
// A name that ends in _tiled gets the prelude that suits lavapipe.
#include <stdlib.h>
#include <string.h>

#include "strategy/source.h"

static const Strategy *named_by(const char *kernel, size_t length) {
    for (const Strategy *strategy = kernel[0] == 'u' ? up_strategies : down_strategies;
         strategy->name; strategy++) {
        char name[NAME_SIZE];
        strategy_kernel_name(strategy, name);
        if (strlen(name) == length && strncmp(name, kernel, length) == 0)
            return strategy;
    }
    return NULL;
}

int main(int count, char **words) {
    Error error = {STATUS_USAGE, "give the name of a strategy in src/strategy/catalogue.c"};
    bool tiled = count == 2 && text_ends_with(words[1], "_tiled");
    const Strategy *strategy =
        count == 2 && strategies_start(&error)
            ? named_by(words[1], strlen(words[1]) - (tiled ? strlen("_tiled") : 0))
            : NULL;
    char *text =
        strategy ? source_assemble(strategy, tiled ? "tiled.glsl" : "plain.glsl", 0, &error) : NULL;
    bool ok = text && fputs(text, stdout) >= 0 && fflush(stdout) == 0;
    if (!ok)
        fprintf(stderr, "assemble: %s\n", error.message);
    free(text);
    return ok ? STATUS_DONE : (int)error.status;
}
