#include "strategy/includes.h"

#include <stdlib.h>
#include <string.h>

#include "io/checksum.h"
#include "io/input.h"
#include "strategy/preprocess.h"
#include "strategy/text/embedded.h"

#define LIBRARY "strategies/library/"

enum { MAX_FILES = 64, MAX_INCLUSIONS = 256 };

typedef struct {
    Strategy *strategy;
    int scale;
    Lines *lines;
    int inclusions;
    bool taken[MAX_FILES];
    bool barred[MAX_FILES]; // it is being read, or is to be taken only once
    Error *error;
} Reading;

static void unify_line_ends(char *text) {
    char *out = text;
    for (; *text; text++)
        if (text[0] != '\r' || text[1] != '\n')
            *out++ = (char)(*text == '\r' ? '\n' : *text);
    *out = '\0';
}

static char *read_own_file(const char *path, Error *error) {
    FILE *regular = input_open(path, error);
    char *text = regular ? input_read_text(path, error) : NULL;
    if (regular)
        fclose(regular);
    if (text)
        unify_line_ends(text);
    return text;
}

// -1 after a failure.
static int index_of_file(Strategy *strategy, const char *path, bool own, Error *error) {
    Strings *files = &strategy->files;
    for (int i = 0; i < files->count; i++)
        if (strcmp(files->items[i], path) == 0 || (own && path_same(files->items[i], path)))
            return i;
    if (files->count == MAX_FILES) {
        error_set(error, STATUS_FILE, "%s: over %d files are included; join some", path, MAX_FILES);
        return -1;
    }
    if (own)
        checksum_file(&strategy->checksum, path);
    return strings_add(files, path, error) ? files->count - 1 : -1;
}

static bool add_file(Reading *reading, const char *path, const char *embedded);

// Beside the file that names it, or else in the library.
static bool add_included(Reading *reading, const Line *line) {
    const Strategy *strategy = reading->strategy;
    const char *from = strategy->files.items[line->file];
    Word quote = word_after(line_directive(line));
    char name[PATH_SIZE], folder[PATH_SIZE], beside[PATH_SIZE];
    if (!word_is_among(quote, "\" <"))
        return FAIL(reading->error, STATUS_FILE, "%s:%d: write the file's name itself, in quotes",
                    from, line->number);
    text_format(name, sizeof name, "%.*s", (int)strcspn(quote.at + 1, "\">\n"), quote.at + 1);
    path_parent(folder, from);
    if (!path_join(beside, name[0] == '/' ? "" : folder, name, reading->error))
        return false;
    bool by_user = strategy->loaded && !includes_from_library(strategy, line);
    if (by_user && path_exists(beside) && !path_is_folder(beside))
        return add_file(reading, beside, NULL);
    if (!shader_text(LIBRARY, name))
        return FAIL(reading->error, STATUS_FILE,
                    "%s:%d: there is no '%s' to include; put it beside this file", from,
                    line->number, name);
    if (strategy->language != LANGUAGE_GLSL)
        return FAIL(reading->error, STATUS_FILE,
                    "%s:%d: '%s' is GLSL; take its functions from 'halfres export --template'",
                    from, line->number, name);
    text_format(beside, sizeof beside, LIBRARY "%s", name);
    return add_file(reading, beside, shader_text(LIBRARY, name));
}

static bool says_once(const Line *line) {
    Word directive = line_directive(line);
    return word_is(directive, "pragma") && word_is(word_after(directive), "once");
}

// halfres writes the version and the line marks itself.
static bool is_superseded(const Line *line) {
    return word_is_among(line_directive(line), "version line") || says_once(line);
}

static bool add_line(Reading *reading, const Line *line) {
    bool included = word_is(line_directive(line), "include");
    if (included && !preprocess_next_is_live(reading->strategy, reading->scale, reading->lines,
                                             &included, reading->error))
        return false;
    if (included)
        return add_included(reading, line);
    if (!is_superseded(line))
        lines_copy(reading->lines, line);
    return true;
}

static bool add_text(Reading *reading, int file, const char *text, bool once) {
    Lines written = {0};
    bool ok = true, repeated = reading->taken[file];
    reading->taken[file] = reading->barred[file] = true;
    lines_split(&written, text, file);
    for (int i = 0; ok && i < written.count; i++) {
        written.items[i].repeated = repeated;
        once |= says_once(&written.items[i]);
        ok = add_line(reading, &written.items[i]);
    }
    if (file > 0) // a blank line sets it off from what follows
        lines_split(reading->lines, "\n", file);
    reading->barred[file] = once;
    lines_free(&written);
    return ok;
}

// `embedded` is the text of one of halfres's own files, and null for a user's.
static bool add_file(Reading *reading, const char *path, const char *embedded) {
    if (++reading->inclusions > MAX_INCLUSIONS)
        return FAIL(reading->error, STATUS_FILE,
                    "%s: files are included over %d times; give them #pragma once", path,
                    MAX_INCLUSIONS);
    char *own = embedded ? NULL : read_own_file(path, reading->error);
    int file = own || embedded ? index_of_file(reading->strategy, path, own, reading->error) : -1;
    bool ok = file >= 0 &&
              (reading->barred[file] || add_text(reading, file, own ? own : embedded, embedded));
    free(own);
    return ok;
}

bool includes_read(Strategy *strategy, const char *path, int scale, Lines *lines, Error *error) {
    Reading reading = {.strategy = strategy, .scale = scale, .lines = lines, .error = error};
    return add_file(&reading, path, strategy->loaded ? NULL : shader_text("", path));
}

bool includes_from_library(const Strategy *strategy, const Line *line) {
    const char *path = line->file > 0 ? strategy->files.items[line->file] : "";
    return strncmp(path, LIBRARY, strlen(LIBRARY)) == 0 && shader_text("", path);
}

static bool stands_earlier(const Lines *lines, const Line *line) {
    for (const Line *other = lines->items; other < line; other++)
        if (!other->dead && other->file == line->file && other->number == line->number &&
            words_same(line_code(other), line_code(line)))
            return true;
    return false;
}

void includes_drop_redefinitions(Lines *lines) {
    int depth = 0;
    for (int first = 0, end = 0; first < lines->count; first = end) {
        bool redefines = !depth && lines->items[first].repeated;
        for (end = first; end < lines->count && (end == first || (lines->items[first].repeated &&
                                                                  lines->items[end].repeated));
             end++) {
            const Line *line = &lines->items[end];
            redefines = redefines && (line->dead || stands_earlier(lines, line));
            FOR_WORDS(word, line->dead ? "" : line_code(line)) {
                depth += word_nesting(word);
            }
        }
        for (int i = first; redefines && i < end; i++)
            lines->items[i].dead |= !line_directive(&lines->items[i]).length;
    }
}
