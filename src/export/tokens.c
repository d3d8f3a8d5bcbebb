#include "export/tokens.h"

#include "base/memory.h"

Tokens tokens_of(const Lines *lines) {
    Tokens tokens = {0};
    int depth = 0;
    FOR_LINES(line, lines) {
        FOR_WORDS(word, line_code(line)) {
            Token *token = APPEND(tokens.items, tokens.count);
            depth -= word_nesting(word) < 0;
            if (token)
                *token = (Token){word, line, depth};
            depth += word_nesting(word) > 0;
        }
    }
    return tokens;
}

Word tokens_word(const Tokens *tokens, int index) {
    return index >= 0 && index < tokens->count ? tokens->items[index].word : (Word){"", 0};
}

int tokens_after_brackets(const Tokens *tokens, int open) {
    int at = open + 1;
    while (at < tokens->count && tokens->items[at].depth > tokens->items[open].depth)
        at++;
    return at + 1;
}

int tokens_find(const Tokens *tokens, int start, const char *list) {
    while (start < tokens->count && !tokens_is(tokens, start, list))
        start++;
    return start;
}
