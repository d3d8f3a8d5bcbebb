#include "export/essl_300.h"

#include <stdlib.h>
#include <string.h>

#include "export/tokens.h"
#include "strategy/declarations.h"
#include "strategy/text/outline.h"

#define NEW_FUNCTIONS                                                                              \
    "frexp ldexp packUnorm4x8 packSnorm4x8 unpackUnorm4x8 unpackSnorm4x8 bitfieldExtract "         \
    "bitfieldInsert bitfieldReverse bitCount findLSB findMSB uaddCarry usubBorrow umulExtended "   \
    "imulExtended"

#define IS_TOO_NEW                                                                                 \
    " is not in OpenGL ES 3.0 or WebGL 2; do without it, or export with --stage compute, which "   \
    "is for ES 3.1"

static bool is_name(const Tokens *tokens, int at) {
    return word_is_name(tokens_word(tokens, at)) && !tokens_is(tokens, at, "return else do case");
}

// Moves `at` past any [...], and returns how many.
static int skip_sizes(const Tokens *tokens, int *at) {
    int count = 0;
    for (; tokens_is(tokens, *at, "["); count++)
        *at = tokens_after_brackets(tokens, *at);
    return count;
}

// Where the next name of a declaration is, as b's in `float a = 1.0, b;`. Else past the end.
static int next_declared(const Tokens *tokens, int at) {
    while (at < tokens->count && !tokens_is(tokens, at, ", ; ) {"))
        at = tokens_is(tokens, at, "( [") ? tokens_after_brackets(tokens, at) : at + 1;
    return tokens_is(tokens, at, ",") ? at + 1 : tokens->count;
}

// If a type starts at `at`. In an expression, neither a name nor `(` can follow a name's [...].
static bool makes_array_of_arrays(const Tokens *tokens, int at) {
    if (!is_name(tokens, at++))
        return false;
    int of_type = skip_sizes(tokens, &at);
    if (tokens_is(tokens, at, "("))
        return of_type > 1;
    while (is_name(tokens, at++)) {
        int of_name = skip_sizes(tokens, &at);
        if (is_name(tokens, at)) // that was a qualifier, or the next parameter's type
            return false;
        if (of_type + of_name > 1)
            return true;
        at = next_declared(tokens, at);
    }
    return false;
}

bool essl_300_check_words(const Lines *lines, const Strategy *strategy, Error *error) {
    Outline own = outline_of(lines);
    Tokens tokens = tokens_of(lines);
    bool ok = true;
    for (int i = 0; ok && i < tokens.count; i++) {
        const Token *token = &tokens.items[i];
        if (token->line->file == GENERATED)
            continue;
        if (word_is_among(token->word, NEW_FUNCTIONS) && !outline_find(&own, token->word))
            ok = fail_at_line(strategy, token->line, error, "%.*s" IS_TOO_NEW,
                              (int)token->word.length, token->word.at);
        else if (makes_array_of_arrays(&tokens, i))
            ok = fail_at_line(strategy, token->line, error, "an array of arrays" IS_TOO_NEW);
    }
    free(tokens.items);
    outline_free(&own);
    return ok;
}

const char *essl_300_mix_probe(const Lines *lines, const Strategy *strategy) {
    Outline own = outline_of(lines);
    bool may =
        strategy->loaded && lines_mention(lines, "mix") && !outline_find(&own, word_next("mix"));
    outline_free(&own);
    return may ? "#define mix(x, y, a) (mix(x, y, a) * 1.0)\n" : NULL;
}

bool essl_300_fail_mix(Error *error) {
    char *after_place = strstr(error->message, ": error:");
    if (after_place) {
        *after_place = '\0';
        text_append(error->message, MESSAGE_SIZE, ": mix of integers or bools" IS_TOO_NEW);
    }
    return false;
}
