// All the words of some code in one array, for checks that must look past the end of a line.
#pragma once

#include "strategy/text/lines.h"

typedef struct {
    Word word;
    const Line *line;
    int depth; // how many brackets are open around it; a bracket counts as outside its own pair
} Token;

typedef struct {
    Token *items;
    int count;
} Tokens;

// They are good for as long as the lines do not change. The caller frees `items`.
Tokens tokens_of(const Lines *lines);

// Empty beyond either end.
Word tokens_word(const Tokens *tokens, int index);

static inline bool tokens_is(const Tokens *tokens, int index, const char *list) {
    return word_is_among(tokens_word(tokens, index), list);
}

// The index after the bracket that closes the one at `open`.
int tokens_after_brackets(const Tokens *tokens, int open);

// The first of these words from `start` on, or else the count.
int tokens_find(const Tokens *tokens, int start, const char *list);
