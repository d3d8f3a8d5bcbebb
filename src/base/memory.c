#include "base/memory.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

static atomic_bool lost;

void memory_note_lost(void) {
    lost = true;
}

bool memory_was_lost(void) {
    return lost;
}

static void *noted(void *memory) {
    if (!memory)
        memory_note_lost();
    return memory;
}

void *append_item(void *array_address, int *count, size_t item_size) {
    char *items = NULL;
    memcpy((void *)&items, array_address, sizeof items);
    bool full = (*count & (*count - 1)) == 0; // capacity doubles
    if (full && !(items = noted(realloc(items, (*count ? 2 * (size_t)*count : 1) * item_size))))
        return NULL;
    memcpy(array_address, (void *)&items, sizeof items);
    return memset(items + (size_t)(*count)++ * item_size, 0, item_size);
}

void *allocate_items(int count, size_t item_size) {
    return noted(calloc((size_t)count + 1, item_size));
}

char *copy_text(const char *text) {
    return text ? noted(strdup(text)) : NULL;
}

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

void strings_keep(Strings *strings, const char *text) {
    Error error;
    if (!strings_add(strings, text, &error))
        memory_note_lost();
}

void strings_keep_warnings(Strings *strings, const Warnings *warnings) {
    for (int i = 0; i < warnings->count; i++)
        strings_keep(strings, warnings->messages[i]);
}

bool stream_open(TextStream *stream) {
    *stream = (TextStream){0};
    stream->out = open_memstream(&stream->text, &stream->size);
    return stream->out;
}

char *stream_close(TextStream *stream, Error *error) {
    bool ok = stream->out && !ferror(stream->out);
    if (stream->out && fclose(stream->out) != 0)
        ok = false;
    if (ok && !lost)
        return stream->text;
    free(stream->text);
    (void)FAIL_MEMORY(error);
    return NULL;
}
