// Finds PARAM, TEXEL_PASS and a source's other declarations, among its live lines.
#pragma once

#include "strategy/strategy.h"

typedef enum {
    DECLARES_PARAM,
    DECLARES_TEXEL_PASS,
    DECLARES_PIXEL_PASS,
    DECLARES_MASK,
    DECLARES_REPICK,
    DECLARES_FAR_LAYER,
    DECLARES_NOTHING,
} DeclarationKind;

DeclarationKind declaration_on(const Line *line);
bool declarations_read(const Strategy *strategy, ScaledSource *source, Error *error);

// Sets an error that starts with the line's file and number, and returns false.
bool fail_at_line(const Strategy *strategy, const Line *line, Error *error, const char *format, ...)
    PRINTF_LIKE(4);
