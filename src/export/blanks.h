// Fills in the texts of kernels/export, which serve every form of an export.
//
// `{{name}}` stands for a value. A line `@if a !b` keeps what follows it if `a` has a value and `b`
// has none; `@elif`, `@else` and `@endif` go with it.
#pragma once

#include "base/text.h"

// Start with {0}. A name is set at most once.
typedef struct {
    Strings names, values;
} Blanks;

void blanks_set(Blanks *blanks, const char *name, const char *format, ...) PRINTF_LIKE(3);
void blanks_flag(Blanks *blanks, const char *name, bool holds);
void blanks_free(Blanks *blanks);

// For the caller to free; null if memory ran out. A line that has only an empty value goes.
char *blanks_fill(const Blanks *blanks, const char *text);
