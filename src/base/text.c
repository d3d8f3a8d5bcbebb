#include "base/text.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool text_format(char *out, size_t size, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(out, size, format, arguments);
    va_end(arguments);
    return length >= 0 && (size_t)length < size;
}

bool text_append(char *out, size_t size, const char *format, ...) {
    size_t used = strlen(out);
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(out + used, size - used, format, arguments);
    va_end(arguments);
    return length >= 0 && (size_t)length < size - used;
}

void text_list_add(char *list, size_t size, const char *item) {
    if (text_ends_with(list, "..."))
        return;
    bool fits = strlen(list) + strlen(item) + sizeof ", , ..." <= size;
    text_append(list, size, "%s%s", list[0] ? ", " : "", fits ? item : "...");
}

void text_quote(char *out, size_t size, const char *text) {
    bool plain = text[0];
    for (const char *at = text; *at; at++)
        plain &= isalnum((unsigned char)*at) || strchr("_-./+", *at);
    text_format(out, size, "%s", plain ? "" : "'");
    for (; *text; text++)
        text_append(out, size, "%s%c", *text == '\'' ? "'\\'" : "", *text);
    text_append(out, size, "%s", plain ? "" : "'");
}

bool text_ends_with(const char *text, const char *ending) {
    size_t length = strlen(text), tail = strlen(ending);
    return length >= tail && strcasecmp(text + length - tail, ending) == 0;
}

bool text_to_number(const char *text, double *number) {
    char *end = NULL;
    errno = 0;
    *number = strtod(text, &end);
    return end != text && !*end && !errno && !isnan(*number) && !strpbrk(text, "xX");
}

bool text_to_integer(const char *text, long *number) {
    char *end = NULL;
    errno = 0;
    *number = strtol(text, &end, 10);
    return end != text && !*end && !errno;
}

int text_utf8_length(const char *text) {
    static const unsigned smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] < 0x80)
        return 1;
    if (bytes[0] < 0xc0 || bytes[0] >= 0xf8)
        return 0;
    int length = bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
    unsigned code = bytes[0] & (0x7fU >> length);
    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3f);
    }
    bool reserved = (code >= 0xd800 && code < 0xe000) || code == 0xfffe || code == 0xffff;
    return code < smallest[length] || code > 0x10ffff || reserved ? 0 : length;
}

void text_make_utf8(char *text) {
    for (; *text; text += text_utf8_length(text))
        if (!text_utf8_length(text))
            *text = '?';
}

void text_make_printable(char *text, char replacement) {
    while (*text) {
        int length = text_utf8_length(text);
        const unsigned char *bytes = (const unsigned char *)text;
        if (!length || bytes[0] < 0x20 || bytes[0] == 0x7f || (bytes[0] == 0xc2 && bytes[1] < 0xa0))
            *text++ = replacement;
        else
            text += length;
    }
}

// The number of edits between two names, ignoring letter case.
static int text_distance(const char *a, const char *b) {
    enum { LONGEST = 64 };
    int length = (int)strnlen(b, LONGEST), row[LONGEST + 1];
    for (int j = 0; j <= LONGEST; j++)
        row[j] = j;
    for (int i = 0; i < LONGEST && a[i]; i++) {
        int diagonal = row[0]++;
        for (int j = 1; j <= length; j++) {
            int best =
                diagonal + (tolower((unsigned char)a[i]) != tolower((unsigned char)b[j - 1]));
            int gap = (row[j] < row[j - 1] ? row[j] : row[j - 1]) + 1;
            diagonal = row[j];
            row[j] = gap < best ? gap : best;
        }
    }
    return row[length];
}

void hint_consider(Hint *hint, const char *candidate) {
    bool shortened = strncasecmp(candidate, hint->typed, strlen(hint->typed)) == 0;
    int distance = shortened ? 1 : text_distance(hint->typed, candidate);
    if (!hint->nearest || distance < hint->distance) {
        hint->nearest = candidate;
        hint->distance = distance;
    }
    text_list_add(hint->all, sizeof hint->all, candidate);
}

const char *hint_question(Hint *hint, const char *quote) {
    // Two swapped letters count as two edits.
    int letters = (int)strlen(hint->typed + strspn(hint->typed, "-"));
    if (!hint->nearest ||
        hint->distance > (letters < 3   ? 1
                          : letters < 9 ? 2
                                        : letters / 3) ||
        (letters == 3 && hint->distance == 2 && strspn(hint->typed, hint->nearest) < 3))
        return ".";
    text_format(hint->question, sizeof hint->question, "; did you mean %s%s%s?", quote,
                hint->nearest, quote);
    return hint->question;
}

bool strings_add(Strings *strings, const char *text, Error *error) {
    bool full = (strings->count & (strings->count - 1)) == 0; // capacity doubles
    if (full) {
        char **items = realloc(strings->items, (2 * (size_t)strings->count + 1) * sizeof(char *));
        if (!items)
            return FAIL_MEMORY(error);
        strings->items = items;
    }
    strings->items[strings->count] = strdup(text);
    if (!strings->items[strings->count])
        return FAIL_MEMORY(error);
    strings->count++;
    return true;
}

static int by_bytes(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

void strings_sort(Strings *strings) {
    if (strings->count)
        qsort(strings->items, (size_t)strings->count, sizeof(char *), by_bytes);
}

bool strings_have(const Strings *sorted, const char *text) {
    return sorted->count && bsearch((const void *)&text, (const void *)sorted->items,
                                    (size_t)sorted->count, sizeof(char *), by_bytes);
}

void strings_free(Strings *strings) {
    for (int i = 0; i < strings->count; i++)
        free(strings->items[i]);
    free(strings->items);
    *strings = (Strings){0};
}
