#include "strategy/text/prune.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "strategy/text/outline.h"

typedef struct {
    const Lines *lines;
    Outline outline;
    bool *wanted, *kept; // of each statement; a wanted one is kept when its turn comes
    bool *used;          // of each line
} Search;

// A macro that pastes words together may make the name of any other.
static void want_names_in(Search *search, const char *text) {
    const Outline *outline = &search->outline;
    bool after_dot = false, pastes = word_is(word_next(text), "#") && strstr(text, "##");
    for (int i = 0; pastes && i < outline->statement_count; i++)
        search->wanted[i] |= outline->statements[i].kind == STATEMENT_MACRO;
    FOR_WORDS(word, text) {
        for (int i = 0; word_is_name(word) && i < outline->definition_count; i++) {
            int at = outline->definitions[i].statement;
            bool is_field = after_dot && outline->statements[at].kind != STATEMENT_MACRO;
            search->wanted[at] |= !is_field && words_equal(outline->definitions[i].name, word);
        }
        after_dot = word_is(word, ".");
    }
}

static void keep(Search *search, const Statement *statement) {
    const Outline *outline = &search->outline;
    const Line *lines = search->lines->items;
    for (int i = statement->first; i <= statement->last; i++) {
        search->used[i] = true;
        want_names_in(search, lines[i].text);
        if (lines[i].expanded)
            want_names_in(search, lines[i].expanded);
    }
    for (int i = statement->first - 1;
         i >= 0 && !word_next(lines[i].text).length && !line_is_blank(&lines[i]); i--)
        search->used[i] = true;
    // Those that share its lines come along.
    for (int i = 0; i < outline->statement_count; i++)
        search->wanted[i] |= outline->statements[i].first <= statement->last &&
                             outline->statements[i].last >= statement->first;
}

// The first value of a variable may come from a function that changes another.
static bool acts_unasked(const Statement *statement) {
    return statement->kind == STATEMENT_SETTING ||
           (statement->kind == STATEMENT_VARIABLE && statement->has_value && !statement->is_const);
}

bool *prune_find_used(const Lines *lines, const char *roots) {
    Search search = {lines, outline_of(lines), .used = allocate_items(lines->count, sizeof(bool))};
    int count = search.outline.statement_count;
    search.wanted = allocate_items(count, sizeof(bool));
    search.kept = allocate_items(count, sizeof(bool));
    if (search.wanted && search.kept && search.used) {
        want_names_in(&search, roots);
        for (int i = 0; i < count; i++) {
            if (search.kept[i] ||
                !(search.wanted[i] || acts_unasked(&search.outline.statements[i])))
                continue;
            search.kept[i] = true;
            keep(&search, &search.outline.statements[i]);
            i = -1;
        }
    }
    outline_free(&search.outline);
    free(search.wanted);
    free(search.kept);
    return search.used;
}

void prune_unused(Lines *lines, const char *roots) {
    bool *used = prune_find_used(lines, roots);
    Lines kept = {0};
    for (int i = 0; used && i < lines->count; i++)
        if (used[i] || line_is_blank(&lines->items[i]))
            lines_copy(&kept, &lines->items[i]);
    free(used);
    lines_free(lines);
    *lines = kept;
}
