// Reads shader text a word at a time, past its comments.
#pragma once

#include "base/text.h"

// A name or a number, or else one character. Its length is 0 at the end.
typedef struct {
    const char *at;
    size_t length;
} Word;

// The first word at or after `text`.
Word word_next(const char *text);

static inline Word word_after(Word word) {
    return word_next(word.at + word.length);
}

#define FOR_WORDS(word, text)                                                                      \
    for (Word(word) = word_next(text); (word).length; (word) = word_after(word))

bool word_is(Word word, const char *text);
bool word_starts_with(Word word, const char *start);
bool word_is_name(Word word);
// `list` is words with spaces between.
bool word_is_among(Word word, const char *list);
bool words_equal(Word a, Word b);
// Whether two texts differ only in their spaces and comments.
bool words_same(const char *a, const char *b);
bool words_include(const char *text, const char *name);
// 1 for a bracket of any shape that opens, -1 for one that closes, and else 0.
int word_nesting(Word word);
