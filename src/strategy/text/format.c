#include "strategy/text/format.h"

#include <stdio.h>

#include "base/memory.h"

char *format_text_list(const char *format, va_list arguments) {
    char *text = NULL;
    if (vasprintf(&text, format, arguments) >= 0)
        return text;
    memory_note_lost();
    return NULL;
}

char *format_text(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = format_text_list(format, arguments);
    va_end(arguments);
    return text;
}
