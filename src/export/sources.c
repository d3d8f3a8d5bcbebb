#include "export/sources.h"

static bool is_own_comment(const Line *line) {
    return line->file == 0 && !word_next(line->text).length && !line_is_blank(line);
}

void sources_take_introduction(Lines *source, Lines *to) {
    Lines rest = {0};
    int length = 0;
    while (length < source->count && is_own_comment(&source->items[length]))
        length++;
    const Line *next = length < source->count ? &source->items[length] : NULL;
    if (next && next->file == 0 && *word_next(line_code(next)).at)
        length = 0;
    for (int i = 0; i < source->count; i++)
        lines_copy(i < length ? to : &rest, &source->items[i]);
    lines_free(source);
    *source = rest;
}

bool sources_check_language(const Strategy *strategy, Language wanted, Error *error) {
    return !strategy->loaded ||
           (strategy->language == LANGUAGE_HLSL) == (wanted == LANGUAGE_HLSL) ||
           FAIL(error, STATUS_USAGE,
                "%s: only built-in strategies are translated; export it with --lang %s",
                strategy->files.items[0], language_names[strategy->language]);
}
