// Small string jobs: bounded formatting, strict numbers, UTF-8 and spelling hints.
#pragma once

#include <stddef.h>

#include "base/error.h"

// Both return false when the text had to be cut to fit.
bool text_format(char *out, size_t size, const char *format, ...) PRINTF_LIKE(3);
bool text_append(char *out, size_t size, const char *format, ...) PRINTF_LIKE(3);

// Adds `item` to a comma-separated list for a message, which ends in "..." once it is full.
void text_list_add(char *list, size_t size, const char *item);

// As one word for a shell, in quotes if it needs them.
void text_quote(char *out, size_t size, const char *text);

bool text_ends_with(const char *text, const char *ending); // in any letter case

// The whole text must be the number, in C notation, and not NaN.
bool text_to_number(const char *text, double *number);
bool text_to_integer(const char *text, long *number);

// The length of the UTF-8 character at `text`, or 0 if it is malformed.
int text_utf8_length(const char *text);

// Replaces the bytes of malformed UTF-8 with question marks, in place.
void text_make_utf8(char *text);

// Replaces control characters and malformed UTF-8 in place.
void text_make_printable(char *text, char replacement);

// Tracks the candidate nearest to a mistyped name. Start with {.typed = ...}.
typedef struct {
    const char *typed;
    const char *nearest;
    int distance;
    char all[MESSAGE_SIZE / 4], question[MESSAGE_SIZE / 4];
} Hint;

void hint_consider(Hint *hint, const char *candidate);

// Ends a sentence: with "; did you mean X?" if a candidate is near, else with a full stop.
const char *hint_question(Hint *hint, const char *quote);

// A growing list that owns copies of its strings.
typedef struct {
    char **items;
    int count;
} Strings;

bool strings_add(Strings *strings, const char *text, Error *error);
void strings_sort(Strings *strings);
bool strings_have(const Strings *sorted, const char *text);
void strings_free(Strings *strings);
