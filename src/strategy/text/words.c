#include "strategy/text/words.h"

#include <ctype.h>
#include <string.h>

static bool is_word_character(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

// A backslash carries the comment on to the next line.
static const char *end_of_line_comment(const char *text) {
    const char *end = strchrnul(text, '\n');
    while (*end && end[-1] == '\\')
        end = strchrnul(end + 1, '\n');
    return end;
}

Word word_next(const char *text) {
    for (;;) {
        text += strspn(text, " \t\n\v\f");
        if (text[0] == '\\' && text[1] == '\n') {
            text += 2;
        } else if (text[0] == '/' && text[1] == '/') {
            text = end_of_line_comment(text);
        } else if (text[0] == '/' && text[1] == '*') {
            const char *end = strstr(text + 2, "*/");
            text = end ? end + 2 : text + strlen(text);
        } else {
            break;
        }
    }
    size_t length = 0;
    while (is_word_character(text[length]))
        length++;
    return (Word){text, length ? length : *text != '\0'};
}

bool word_is(Word word, const char *text) {
    return words_equal(word, (Word){text, strlen(text)});
}

bool word_starts_with(Word word, const char *start) {
    return word.length >= strlen(start) && strncmp(word.at, start, strlen(start)) == 0;
}

bool word_is_name(Word word) {
    return is_word_character(*word.at) && !isdigit((unsigned char)*word.at);
}

bool word_is_among(Word word, const char *list) {
    FOR_WORDS(other, list) {
        if (words_equal(word, other))
            return true;
    }
    return false;
}

bool words_equal(Word a, Word b) {
    return a.length == b.length && memcmp(a.at, b.at, a.length) == 0;
}

bool words_same(const char *a, const char *b) {
    Word other = word_next(b);
    FOR_WORDS(word, a) {
        if (!words_equal(word, other))
            return false;
        other = word_after(other);
    }
    return !other.length;
}

bool words_include(const char *text, const char *name) {
    return word_is_among((Word){name, strlen(name)}, text);
}

int word_nesting(Word word) {
    return word.length == 1 ? !!strchr("({[", *word.at) - !!strchr(")}]", *word.at) : 0;
}
