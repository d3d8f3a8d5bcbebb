// The top-level statements of a shader whose `#if`s are settled, and the names that they define.
#pragma once

#include "strategy/text/lines.h"

typedef enum {
    STATEMENT_VARIABLE,
    STATEMENT_FUNCTION,
    STATEMENT_TYPE,
    STATEMENT_MACRO,   // `#define` or `#undef`
    STATEMENT_SETTING, // any other directive, or GLSL's `precision`
} StatementKind;

typedef struct {
    StatementKind kind;
    int first, last; // its lines
    bool is_static, is_const, has_value;
} Statement;

typedef struct {
    Word name; // it points into the lines
    int statement;
} Definition;

typedef struct {
    Statement *statements;
    Definition *definitions;
    int statement_count, definition_count;
} Outline;

// It is good for as long as the lines do not change.
Outline outline_of(const Lines *lines);
void outline_free(Outline *outline);

// The first statement that defines the name, or null.
const Statement *outline_find(const Outline *outline, Word name);
