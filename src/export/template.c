// A strategy as a file to edit and give back. It serves every scale, so it keeps its `#if`s.
#include <stdlib.h>

#include "base/memory.h"
#include "export/export.h"
#include "export/sources.h"
#include "strategy/includes.h"
#include "strategy/text/prune.h"
#include "strategy/text/translate.h"

// Of the library's lines, in their order: whether the strategy's own text leads to each.
static bool *find_used_library(const Strategy *strategy, const Lines *written) {
    Lines library = {0};
    TextStream own;
    bool open = stream_open(&own);
    FOR_LINES(line, written) {
        if (includes_from_library(strategy, line))
            lines_copy(&library, line);
        else if (open)
            fputs(line->text, own.out);
    }
    char *roots = stream_close(&own, &(Error){0});
    bool *used = roots ? prune_find_used(&library, roots) : NULL;
    free(roots);
    lines_free(&library);
    return used;
}

static Lines own_and_used_lines(const Strategy *strategy) {
    const Lines *written = &strategy_source(strategy, 0)->lines;
    bool *used = find_used_library(strategy, written);
    Lines kept = {0};
    for (int i = 0, of_library = 0; used && i < written->count; i++) {
        const Line *line = &written->items[i];
        if (!includes_from_library(strategy, line) || used[of_library++] || line_is_blank(line))
            lines_copy(&kept, line);
    }
    free(used);
    return kept;
}

char *export_template(const ExportParams *params, Error *error) {
    const Strategy *strategy = params->variant.up     ? params->variant.up
                               : params->variant.down ? params->variant.down
                                                      : params->variant.blur;
    if (!sources_check_language(strategy, params->form.language, error))
        return NULL;
    Lines all = {0}, code = own_and_used_lines(strategy);
    sources_take_introduction(&code, &all);
    lines_format(&all, "// Edit it, and rank it with: halfres run CAPTURE --%s %s,THIS_FILE\n\n",
                 stages[strategy->stage].name,
                 strategy->loaded ? (strategy->stage == STAGE_BLUR ? "none" : "core")
                                  : strategy->name);
    if (strategy->language != params->form.language)
        translate_to_hlsl(&code);
    lines_move(&all, &code);
    char *text = lines_print(&all, error);
    lines_free(&all);
    return text;
}
