#include "strategy/text/outline.h"

#include <stdlib.h>

#include "base/memory.h"

#define QUALIFIERS "const static precise highp mediump lowp"

typedef struct {
    Outline outline;
    int open; // the statement that is being read, or -1
    int depth;
    bool has_type; // a name that is no qualifier has come before `last`
    bool in_value; // after the `=` of a variable
    Word last;
} Reader;

static int start_statement(Outline *outline, StatementKind kind, int line) {
    Statement *statement = APPEND(outline->statements, outline->statement_count);
    if (statement)
        *statement = (Statement){.kind = kind, .first = line, .last = line};
    return statement ? outline->statement_count - 1 : -1;
}

static void define(Outline *outline, Word name, int statement) {
    Definition *definition =
        statement < 0 ? NULL : APPEND(outline->definitions, outline->definition_count);
    if (definition)
        *definition = (Definition){name, statement};
}

// A word outside all brackets. What it is tells whether the name before it is being defined.
static void read_outer_word(Reader *reader, Word word) {
    Statement *statement = &reader->outline.statements[reader->open];
    bool follows_name = !reader->in_value && reader->last.length && word_is_name(reader->last);
    bool is_array_type = word_is(word, "[") && !reader->has_type;
    if (follows_name && !is_array_type && word_is_among(word, "( = [ { , ; :"))
        define(&reader->outline, reader->last, reader->open);
    if (follows_name && word_is(word, "(") && statement->kind == STATEMENT_VARIABLE)
        statement->kind = STATEMENT_FUNCTION;
    if (word_is_among(word, "struct class enum typedef"))
        statement->kind = STATEMENT_TYPE;
    if (word_is(word, "namespace")) // it ends as a function does
        statement->kind = STATEMENT_FUNCTION;
    if (word_is(word, "precision") && !reader->last.length)
        statement->kind = STATEMENT_SETTING;
    reader->has_type |= follows_name && !word_is_among(reader->last, QUALIFIERS);
    statement->is_static |= word_is(word, "static");
    statement->is_const |= word_is(word, "const");
    statement->has_value |= word_is(word, "=");
    if (word_is_among(word, "= , ;"))
        reader->in_value = word_is(word, "=");
}

static void read_word(Reader *reader, Word word, int line) {
    if (reader->open < 0) {
        reader->open = start_statement(&reader->outline, STATEMENT_VARIABLE, line);
        reader->last = (Word){"", 0};
        reader->has_type = false;
    }
    if (reader->open < 0)
        return;
    if (!reader->depth)
        read_outer_word(reader, word);
    if (reader->depth + word_nesting(word) >= 0)
        reader->depth += word_nesting(word);
    reader->last = word;

    Statement *statement = &reader->outline.statements[reader->open];
    bool ends = word_is(word, ";") || (word_is(word, "}") && statement->kind == STATEMENT_FUNCTION);
    statement->last = line;
    if (ends && !reader->depth)
        reader->open = -1;
}

Outline outline_of(const Lines *lines) {
    Reader reader = {.open = -1};
    for (int i = 0; i < lines->count; i++) {
        Word directive = line_directive(&lines->items[i]);
        if (word_is_among(directive, "define undef"))
            define(&reader.outline, word_after(directive),
                   start_statement(&reader.outline, STATEMENT_MACRO, i));
        else if (directive.length)
            start_statement(&reader.outline, STATEMENT_SETTING, i);
        FOR_WORDS(word, line_code(&lines->items[i])) {
            read_word(&reader, word, i);
        }
    }
    return reader.outline;
}

void outline_free(Outline *outline) {
    free(outline->statements);
    free(outline->definitions);
    *outline = (Outline){0};
}

const Statement *outline_find(const Outline *outline, Word name) {
    for (int i = 0; i < outline->definition_count; i++)
        if (words_equal(outline->definitions[i].name, name))
            return &outline->statements[outline->definitions[i].statement];
    return NULL;
}
