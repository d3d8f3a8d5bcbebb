#include "strategy/text/lines.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

// The first line end between two words that no comment or backslash hides, or null.
static const char *line_end_in(const char *gap, const char *end) {
    for (const char *at = gap; at < end; at++) {
        if (at[0] == '/' && at[1] == '/') {
            while (at + 1 < end && (at[1] != '\n' || at[0] == '\\'))
                at++;
        } else if (at[0] == '/' && at[1] == '*') {
            const char *close = strstr(at + 2, "*/");
            at = close ? close + 1 : end - 1;
        } else if (at[0] == '\\') {
            at++;
        } else if (at[0] == '\n') {
            return at;
        }
    }
    return NULL;
}

static const char *end_of_line(const char *text) {
    bool directive = word_is(word_next(text), "#");
    int depth = 0;
    for (Word last = {text, 0}, word = word_next(text);; last = word, word = word_after(word)) {
        const char *end = line_end_in(last.at + last.length, word.at);
        bool may_be_call = last.length && word_is_name(last) && word_is(word, "(");
        bool runs_on = !directive && !word_is(word, "#") && (depth > 0 || may_be_call);
        if (end && !(runs_on && word.length))
            return end + 1;
        if (!word.length)
            return word.at;
        depth += word_is(word, "(") - (depth > 0 && word_is(word, ")"));
    }
}

static void add_line(Lines *lines, Line line) {
    Line *added = line.text ? APPEND(lines->items, lines->count) : NULL;
    if (added) {
        *added = line;
        return;
    }
    memory_note_lost();
    free(line.text);
    free(line.expanded);
}

void lines_split(Lines *lines, const char *text, int file) {
    for (int number = 1; *text;) {
        const char *end = end_of_line(text);
        Line line = {.file = file, .number = number};
        line.text = format_text("%.*s%s", (int)(end - text), text, end[-1] == '\n' ? "" : "\n");
        add_line(lines, line);
        for (; text < end; text++)
            number += *text == '\n';
    }
}

void lines_format(Lines *lines, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = format_text_list(format, arguments);
    va_end(arguments);
    if (!text)
        return;
    lines_split(lines, text, GENERATED);
    free(text);
}

void lines_copy(Lines *lines, const Line *line) {
    Line copy = *line;
    copy.text = copy_text(line->text);
    copy.expanded = copy_text(line->expanded);
    add_line(lines, copy);
}

void lines_copy_all(Lines *lines, const Lines *more) {
    FOR_LINES(line, more) {
        lines_copy(lines, line);
    }
}

void lines_move(Lines *lines, Lines *more) {
    FOR_LINES(line, more) {
        add_line(lines, *line);
    }
    free(more->items);
    *more = (Lines){0};
}

void lines_free(Lines *lines) {
    FOR_LINES(line, lines) {
        free(line->text);
        free(line->expanded);
    }
    free(lines->items);
    *lines = (Lines){0};
}

void line_rewrite(Line *line, char *text) {
    if (!text)
        return;
    free(line->text);
    line->text = text;
}

Word line_directive(const Line *line) {
    Word first = word_next(line->text);
    return word_is(first, "#") ? word_after(first) : (Word){"", 0};
}

const char *line_code(const Line *line) {
    return word_is(word_next(line->text), "#") ? "" : line->expanded ? line->expanded : line->text;
}

bool line_is_blank(const Line *line) {
    return !line->text[strspn(line->text, " \t\n")];
}

bool lines_mention(const Lines *lines, const char *name) {
    FOR_LINES(line, lines) {
        if (words_include(line_code(line), name))
            return true;
    }
    return false;
}

void line_put_marked(FILE *out, const Line *line) {
    if (line->file == GENERATED)
        fprintf(out, "#line 1 \"@prelude@\"\n%s", line->text);
    else
        fprintf(out, "#line %d \"@%d@\"\n%s", line->number, line->file, line->text);
}

void lines_put(FILE *out, const Lines *lines) {
    bool started = false, gap = false;
    FOR_LINES(line, lines) {
        if (!line_is_blank(line))
            fprintf(out, "%s%s", gap && started ? "\n" : "", line->text);
        gap = line_is_blank(line);
        started |= !gap;
    }
}

char *lines_print(const Lines *lines, Error *error) {
    TextStream stream;
    if (stream_open(&stream))
        lines_put(stream.out, lines);
    return stream_close(&stream, error);
}
