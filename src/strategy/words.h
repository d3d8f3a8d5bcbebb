// Reads shader text a word at a time, past its comments.
#pragma once

#include <stdio.h>

#include "base/text.h"

// A name or a number, or else one character. Its length is 0 at the end.
typedef struct {
    const char *at;
    size_t length;
} Word;

// The first word at or after `text`.
Word word_next(const char *text);

#define FOR_WORDS(word, text)                                                                      \
    for (Word(word) = word_next(text); (word).length; (word) = word_next((word).at + (word).length))

bool word_is(Word word, const char *text);
bool word_is_name(Word word);

// Whether only spaces come before it on its line. `text` is where the whole starts.
bool word_starts_line(Word word, const char *text);

bool words_include(const char *text, const char *name);

// GLSL as HLSL, word for word, so only for text that keeps to what the two share.
void words_put_hlsl(FILE *out, const char *glsl);

// Without the hints for loops, which OpenGL lacks.
void words_put_plain_glsl(FILE *out, const char *glsl);
