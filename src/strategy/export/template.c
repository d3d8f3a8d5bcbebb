// A strategy as a file to edit and give back.
#include <stdlib.h>

#include "base/memory.h"
#include "strategy/export/steps.h"
#include "strategy/source.h"
#include "strategy/words.h"

char *export_template(const ExportParams *params, Error *error) {
    const Strategy *strategy = params->variant.up ? params->variant.up : params->variant.down;
    if (!check_language(strategy, params->language, error))
        return NULL;
    TextStream stream;
    char *code = source_shake(after_introduction(strategy), source_entry(strategy), true, error);
    if (!code)
        return NULL;
    if (stream_open(&stream)) {
        put_introduction(stream.out, strategy);
        fprintf(stream.out,
                "// Edit it, and rank it with: halfres run CAPTURE --%s %s,THIS_FILE\n\n",
                strategy_upsamples(strategy) ? "up" : "down",
                strategy->loaded ? "core" : strategy->name);
        if (strategy->language != params->language)
            words_put_hlsl(stream.out, code);
        else
            fputs(code, stream.out);
    }
    free(code);
    return stream_close(&stream, error);
}
