#include "export/globals.h"

#include <stdlib.h>

#include "export/tokens.h"
#include "strategy/declarations.h"
#include "strategy/preamble.h"
#include "strategy/text/outline.h"
#include "strategy/text/prune.h"

typedef struct {
    ShaderParts parts;
    Tokens tokens;
} Code;

static Code code_of(const Strategy *strategy, int scale) {
    Code code = {.parts = preamble_parts((Preamble){strategy, scale, &(ShaderValues){0}})};
    code.tokens = tokens_of(&code.parts.code);
    return code;
}

static void code_free(Code *code) {
    free(code->tokens.items);
    preamble_free(&code->parts);
}

// HLSL allows one in a function, a struct or a namespace too.
static bool is_static_variable(const Tokens *tokens, int at) {
    if (!tokens_is(tokens, at, "static") || tokens_is(tokens, at - 1, "const"))
        return false;
    return !tokens_is(tokens, tokens_find(tokens, at, "const ( = ; [ {"), "const (");
}

// As in `struct Sum { float total; } sum;`, which an outline takes for a type.
static bool is_struct_variable(const Tokens *tokens, int at) {
    return tokens_is(tokens, at, "struct") && !tokens->items[at].depth &&
           !tokens_is(tokens, at - 1, "const typedef static") &&
           !tokens_is(tokens, tokens_after_brackets(tokens, tokens_find(tokens, at, "{")), ";");
}

static bool calls_methods(const Tokens *tokens) {
    bool found = false;
    for (int i = 0; i < tokens->count; i++)
        found |= tokens_is(tokens, i, ".") && tokens_is(tokens, i + 2, "(");
    return found;
}

// HLSL's methods may change an object that is const.
static bool is_static_object(const Tokens *tokens, int at, const Outline *outline) {
    if (!tokens_is(tokens, at, "static") ||
        tokens_is(tokens, tokens_find(tokens, at, "( = ;"), "("))
        return false;
    int type = tokens_is(tokens, at + 1, "const") ? at + 2 : at + 1;
    const Statement *named = outline_find(outline, tokens_word(tokens, type));
    return named && named->kind == STATEMENT_TYPE && calls_methods(tokens);
}

// Null if there is none.
static const Line *find_variable(const Code *code) {
    const Tokens *tokens = &code->tokens;
    Outline outline = outline_of(&code->parts.code);
    const Line *found = NULL;
    for (int i = 0; !found && i < outline.definition_count; i++) {
        const Statement *statement = &outline.statements[outline.definitions[i].statement];
        if (statement->kind == STATEMENT_VARIABLE && !statement->is_const)
            found = &code->parts.code.items[statement->first];
    }
    for (int i = 0; !found && i < tokens->count; i++)
        if (is_static_variable(tokens, i) || is_struct_variable(tokens, i) ||
            is_static_object(tokens, i, &outline))
            found = tokens->items[i].line;
    outline_free(&outline);
    return found;
}

bool globals_vary(const Strategy *strategy, int scale) {
    Code code = code_of(strategy, scale);
    bool found = find_variable(&code);
    code_free(&code);
    return found;
}

// Whether a name is one of `readers`, or its definition leads to one.
static bool leads_to(const Lines *code, Word name, const char *readers) {
    char root[NAME_SIZE];
    text_format(root, sizeof root, "%.*s", (int)name.length, name.at);
    bool *used = prune_find_used(code, root), found = word_is_among(name, readers);
    for (int i = 0; used && i < code->count; i++)
        FOR_WORDS(word, used[i] ? line_code(&code->items[i]) : "") {
            found |= word_is_among(word, readers);
        }
    free(used);
    return found;
}

// Whether the initial value of the static at `at` leads to one of `readers`. For a method's call,
// the object or the type before it is followed too.
static bool value_reads(const Code *code, int at, const char *readers) {
    const Tokens *tokens = &code->tokens;
    int start = tokens_find(tokens, at, "= ( ;"), end = tokens_find(tokens, start, ";");
    bool calls_method = false, found = false;
    for (int i = end; tokens_is(tokens, start, "=") && i > start; i--) {
        bool is_call = tokens_is(tokens, i + 1, "(");
        calls_method |= is_call && tokens_is(tokens, i - 1, ". :");
        if (word_is_name(tokens_word(tokens, i)) && (is_call || calls_method))
            found |= leads_to(&code->parts.code, tokens_word(tokens, i), readers);
    }
    return found;
}

// A static whose initial value reads the signal, which only HLSL allows. Null if there is none.
static const Line *find_constant_of_signal(const Code *code, const Declarations *declares) {
    char readers[MESSAGE_SIZE] = "lowSignal lowSignalLinear";
    for (int i = 0; i < declares->texel_pass_count; i++)
        text_append(readers, sizeof readers, " %s", declares->texel_passes[i].reader);
    for (int i = 0; i < code->tokens.count; i++)
        if (tokens_is(&code->tokens, i, "static") && value_reads(code, i, readers))
            return code->tokens.items[i].line;
    return NULL;
}

bool globals_check_channels(const Strategy *strategy, int scale, Error *error) {
    Code code = code_of(strategy, scale);
    const Line *line = find_constant_of_signal(&code, strategy_declares(strategy, scale));
    const char *why = "this static reads the signal or a TEXEL_PASS only once, for the first "
                      "channel; make it a plain local";
    if (!line) {
        line = find_variable(&code);
        why = calls_methods(&code.tokens) && strategy->language == LANGUAGE_HLSL
                  ? "all the channels would share this static; make it a plain local, or const if "
                    "it is no struct"
                  : "all the channels would share this variable; make it const or a plain local";
    }
    bool ok = !line || fail_at_line(strategy, line, error, "%s, or leave out --channel-count", why);
    if (!ok)
        error->status = STATUS_USAGE;
    code_free(&code);
    return ok;
}
