// Shader text as a list of lines, each of which knows where it was written.
//
// Building needs no checks: a failed allocation is remembered, as base/memory.h says.
#pragma once

#include <stdio.h>

#include "strategy/text/words.h"

enum { GENERATED = -1 }; // the `file` of a line that halfres wrote

// One line, or several that a comment, a backslash or an open parenthesis joins. No comment and no
// use of a macro runs from one Line into the next, so each can be kept or dropped alone.
typedef struct {
    char *text;       // as written, with its line end
    char *expanded;   // with its macros expanded; null where that is the same
    int file, number; // an index into the strategy's files, and from 1
    bool repeated;    // its file has been included before
    bool dead;        // `#if` leaves it out
} Line;

typedef struct {
    Line *items;
    int count;
} Lines;

#define FOR_LINES(line, lines)                                                                     \
    for (Line * (line) = (lines)->items; (line) && (line) < (lines)->items + (lines)->count;       \
         (line)++)

// These add at the end.
void lines_split(Lines *lines, const char *text, int file);
void lines_format(Lines *lines, const char *format, ...) PRINTF_LIKE(2);
void lines_copy(Lines *lines, const Line *line);
void lines_copy_all(Lines *lines, const Lines *more);
// Leaves `more` empty.
void lines_move(Lines *lines, Lines *more);
void lines_free(Lines *lines);

// Takes `text`, which is null if memory ran out.
void line_rewrite(Line *line, char *text);

// The word after a directive's `#`; its length is 0 for any other line.
Word line_directive(const Line *line);
// What the compiler makes of a line: nothing, if it is a directive.
const char *line_code(const Line *line);
bool line_is_blank(const Line *line);
// Whether the code of any line has this word.
bool lines_mention(const Lines *lines, const char *name);

// For a compiler, which is told each line's place as "@FILE@" and a number.
void line_put_marked(FILE *out, const Line *line);
// For people: with one blank line at the most between any two, and none at the ends.
void lines_put(FILE *out, const Lines *lines);
// The same as text for the caller to free; null if memory ran out.
char *lines_print(const Lines *lines, Error *error);
