// Allocations that need no check where they are made. A failure is remembered, and whatever is
// about to print or write a result asks memory_was_lost first.
#pragma once

#include <stdarg.h>
#include <stdio.h>

#include "base/text.h"

void memory_note_lost(void);
bool memory_was_lost(void);

// Grows an array by one zeroed item and returns it, or null. The array starts null, with count 0.
#define APPEND(array, count) append_item(&(array), &(count), sizeof *(array))
void *append_item(void *array_address, int *count, size_t item_size);

// Zeroed. Null means that memory ran out, even for a count of 0.
void *allocate_items(int count, size_t item_size);

// A copy for the caller to free; null if `text` is null.
char *copy_text(const char *text);

// printf into a new string for the caller to free; null if memory ran out.
char *format_text(const char *format, ...) PRINTF_LIKE(1);
char *format_text_list(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

void strings_keep(Strings *strings, const char *text);
void strings_keep_warnings(Strings *strings, const Warnings *warnings);

// Text of any length, written with stdio. It must not move while it is open.
typedef struct {
    FILE *out;
    char *text;
    size_t size;
} TextStream;

// False if it could not be opened; close it either way.
bool stream_open(TextStream *stream);

// The text for the caller to free, or null if any of it, or any other memory, was lost.
char *stream_close(TextStream *stream, Error *error);
