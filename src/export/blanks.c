#include "export/blanks.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "strategy/text/words.h"

enum { MAX_NESTING = 8 };

void blanks_set(Blanks *blanks, const char *name, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *value = format_text_list(format, arguments);
    va_end(arguments);
    if (!value)
        return;
    strings_keep(&blanks->names, name);
    strings_keep(&blanks->values, value);
    free(value);
}

void blanks_flag(Blanks *blanks, const char *name, bool holds) {
    if (holds)
        blanks_set(blanks, name, "%s", "");
}

void blanks_free(Blanks *blanks) {
    strings_free(&blanks->names);
    strings_free(&blanks->values);
}

static const char *value_of(const Blanks *blanks, Word name) {
    for (int i = 0; i < blanks->names.count && i < blanks->values.count; i++)
        if (word_is(name, blanks->names.items[i]))
            return blanks->values.items[i];
    return NULL;
}

static bool all_hold(const Blanks *blanks, Word keyword, const char *end) {
    bool wanted = true;
    for (Word word = word_after(keyword); word.at < end; word = word_after(word)) {
        if (!word_is(word, "!") && !!value_of(blanks, word) != wanted)
            return false;
        wanted = !word_is(word, "!");
    }
    return true;
}

typedef struct {
    int depth;
    struct {
        bool live, settled; // settled once a branch has been taken, or if none may be
    } levels[MAX_NESTING];
} Branches;

static void take_branch(Branches *branches, const Blanks *blanks, Word keyword, const char *end) {
    if (word_is(keyword, "endif")) {
        branches->depth -= branches->depth > 0;
        return;
    }
    if (word_is(keyword, "if") && branches->depth + 1 < MAX_NESTING) {
        bool outer_is_live = branches->levels[branches->depth++].live;
        branches->levels[branches->depth].settled = !outer_is_live;
    }
    bool live = !branches->levels[branches->depth].settled && all_hold(blanks, keyword, end);
    branches->levels[branches->depth].live = live;
    branches->levels[branches->depth].settled |= live;
}

static void put_line(FILE *out, const Blanks *blanks, const char *line, const char *end) {
    for (const char *at = line; at < end;) {
        Word name = strncmp(at, "{{", 2) == 0 ? word_next(at + 2) : (Word){"", 0};
        const char *value = name.length ? value_of(blanks, name) : NULL;
        if (!value) {
            fputc(*at++, out);
            continue;
        }
        const char *after = name.at + name.length + strlen("}}");
        bool fills_line = at == line && *after == '\n';
        fputs(value, out);
        at = after + (fills_line && (!value[0] || text_ends_with(value, "\n")));
    }
}

char *blanks_fill(const Blanks *blanks, const char *text) {
    Branches branches = {.levels = {{.live = true}}};
    TextStream stream;
    bool open = stream_open(&stream);
    for (const char *line = text, *end = NULL; open && *line; line = end) {
        end = strchrnul(line, '\n');
        end += *end == '\n';
        if (line[0] == '@')
            take_branch(&branches, blanks, word_next(line + 1), end);
        else if (branches.levels[branches.depth].live)
            put_line(stream.out, blanks, line, end);
    }
    return stream_close(&stream, &(Error){0});
}
