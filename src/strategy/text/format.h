// printf into a new string of any length. Each returns it for the caller to free, or null if memory
// ran out, which is remembered as base/memory.h says.
#pragma once

#include <stdarg.h>

#include "base/error.h"

char *format_text(const char *format, ...) PRINTF_LIKE(1);
char *format_text_list(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));
