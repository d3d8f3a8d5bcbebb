// Keeps only the top-level declarations of a text that something uses.
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "strategy/source.h"
#include "strategy/words.h"

// Whole lines: a declaration or a directive, with the comments above it.
typedef struct {
    const char *start, *code, *end;
    bool is_mark; // a line for halfres, and not for the compiler
    bool kept, followed;
} Piece;

static const char *after_line(const char *at) {
    at = strchrnul(at, '\n');
    return at + !!*at;
}

static const char *end_of_piece(const char *code) {
    if (*code == '#' || source_is_declaration(code)) {
        const char *end = after_line(code);
        while (*end && end[-2] == '\\')
            end = after_line(end);
        return end;
    }
    int depth = 0;
    FOR_WORDS(word, code) {
        depth += !!strchr("{(", *word.at) - !!strchr("})", *word.at);
        const char *next = word_next(word.at + 1).at, *end = after_line(word.at);
        if (depth > 0 || !strchr(";}", *word.at) || next < end || *next == ';')
            continue;
        const char *comment = strstr(word.at, "/*"); // one that runs on belongs to this piece
        return comment && comment < end ? next : end;
    }
    return code + strlen(code);
}

static Piece *cut_pieces(const char *text, bool declared, int *count) {
    Piece *pieces = NULL;
    for (const char *code; *(code = word_next(text).at);) {
        Piece *piece = APPEND(pieces, *count);
        if (!piece)
            break;
        *piece = (Piece){.start = text, .code = code, .end = end_of_piece(code)};
        piece->is_mark =
            strncmp(code, "#line ", 6) == 0 || (!declared && source_is_declaration(code));
        piece->kept = (*code == '#' || source_is_declaration(code)) && !piece->is_mark;
        text = piece->end;
    }
    return pieces;
}

// A name outside all brackets that is not a type's or a value's.
static bool defines(const Piece *piece, Word wanted) {
    int depth = 0;
    if (!memmem(piece->code, (size_t)(piece->end - piece->code), wanted.at, wanted.length))
        return false;
    bool in_value = false;
    for (Word word = word_next(piece->code), next; word.at < piece->end; word = next) {
        next = word_next(word.at + word.length);
        depth += !!strchr("{([", *word.at) - !!strchr("})]", *word.at);
        in_value = !depth && strchr("=,;", *word.at) ? *word.at == '=' : in_value;
        if (!depth && !in_value && word.length == wanted.length && strchr("(=[{,;", *next.at) &&
            memcmp(word.at, wanted.at, word.length) == 0)
            return true;
    }
    return false;
}

static void follow(Piece *pieces, int count, const char *code, const char *end) {
    FOR_WORDS(word, code) {
        if (word.at >= end)
            break;
        for (int i = 0; word_is_name(word) && i < count; i++)
            pieces[i].kept = pieces[i].kept || (!pieces[i].is_mark && defines(&pieces[i], word));
    }
}

char *source_shake(const char *text, const char *roots, bool declared, Error *error) {
    int count = 0;
    Piece *pieces = cut_pieces(text, declared, &count);
    follow(pieces, count, roots, roots + strlen(roots));
    for (int i = 0; i < count; i++)
        if (pieces[i].kept && !pieces[i].followed) {
            pieces[i].followed = true;
            follow(pieces, count, pieces[i].code, pieces[i].end);
            i = -1;
        }
    TextStream stream;
    bool open = stream_open(&stream), gap = false;
    for (int i = 0; open && i < count; i++) {
        const char *start = pieces[i].start + strspn(pieces[i].start, "\n");
        gap |= start > pieces[i].start || pieces[i].is_mark;
        // An export, which is held to a length, has a gap only above a comment.
        gap &= declared || start < pieces[i].code;
        if (pieces[i].kept)
            fprintf(stream.out, "%s%.*s", gap && ftell(stream.out) ? "\n" : "",
                    (int)(pieces[i].end - start), start);
        gap &= !pieces[i].kept;
    }
    free(pieces);
    return stream_close(&stream, error);
}
