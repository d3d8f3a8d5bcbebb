// Reads a strategy's text, and puts each file that it includes in place.
#include "strategy/source.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/checksum.h"
#include "io/input.h"
#include "strategy/words.h"

enum { MAX_FILES = 64 };

const char *shader_text(const char *folder, const char *name) {
    char path[PATH_SIZE];
    text_format(path, sizeof path, "%s%s", folder, name);
    for (const ShaderText *entry = shader_texts; entry->path; entry++)
        if (strcmp(entry->path, path) == 0)
            return entry->text;
    return NULL;
}

static void unify_line_ends(char *text) {
    char *out = text;
    for (; *text; text++)
        if (text[0] != '\r' || text[1] != '\n')
            *out++ = (char)(*text == '\r' ? '\n' : *text);
    *out = '\0';
}

static bool put_file(Strategy *strategy, const char *path, const char *text, FILE *out,
                     Error *error);

static bool put_own_file(Strategy *strategy, const char *path, FILE *out, Error *error) {
    FILE *regular = input_open(path, error);
    char *text = regular ? input_read_text(path, error) : NULL;
    if (regular)
        fclose(regular);
    if (text)
        unify_line_ends(text);
    checksum_file(&strategy->checksum, path);
    bool ok = text && put_file(strategy, path, text, out, error);
    free(text);
    return ok;
}

// Beside the file that names it, or else in the library. Each file is taken once.
static bool put_included(Strategy *strategy, const char *from, int line, const char *quoted,
                         FILE *out, Error *error) {
    char name[PATH_SIZE], folder[PATH_SIZE], beside[PATH_SIZE];
    text_format(name, sizeof name, "%.*s", (int)strcspn(quoted + !!*quoted, "\">\n"),
                quoted + !!*quoted);
    path_parent(folder, from);
    if (!path_join(beside, name[0] == '/' ? "" : folder, name, error))
        return false;
    bool own = strategy->loaded && path_exists(beside) && !path_is_folder(beside);
    const char *library = shader_text("strategies/library/", name), *path = own ? beside : name;
    if (!own && !library)
        return FAIL(error, STATUS_FILE,
                    "%s:%d: there is no '%s' to include; put it beside this file", from, line,
                    name);
    if (!own && strategy->language != LANGUAGE_GLSL)
        return FAIL(error, STATUS_FILE,
                    "%s:%d: '%s' is GLSL; take its functions from 'halfres export --template'",
                    from, line, name);
    for (int i = 0; i < strategy->files.count; i++) {
        const char *taken = strategy->files.items[i];
        if (own ? path_same(taken, path) : strcmp(taken, path) == 0)
            return true;
    }
    return own ? put_own_file(strategy, path, out, error)
               : put_file(strategy, path, library, out, error);
}

static bool put_file(Strategy *strategy, const char *path, const char *text, FILE *out,
                     Error *error) {
    int file = strategy->files.count, line = 1;
    if (file == MAX_FILES)
        return FAIL(error, STATUS_FILE, "%s: over %d files are included; join some", path,
                    MAX_FILES);
    if (!strings_add(&strategy->files, path, error))
        return false;
    fprintf(out, "#line 1 \"@%d@\"\n", file);
    const char *done = text;
    FOR_WORDS(word, text) {
        Word name = word_next(word.at + 1);
        bool includes = word_is(name, "include");
        if (!word_is(word, "#") || !word_starts_line(word, text) || word.at < done ||
            !(includes || word_is(name, "version") || word_is(name, "line")))
            continue;
        for (; done < word.at; done++)
            line += fputc(*done, out) == '\n';
        done = strchrnul(done, '\n');
        if (includes &&
            !put_included(strategy, path, line, word_next(name.at + name.length).at, out, error))
            return false;
        if (includes)
            fprintf(out, "#line %d \"@%d@\"", line + 1, file);
    }
    fprintf(out, "%s%s", done, text_ends_with(done, "\n") ? "" : "\n");
    return true;
}

bool source_read(Strategy *strategy, const char *path, Error *error) {
    TextStream stream;
    Error closing;
    bool ok =
        (stream_open(&stream) || FAIL_MEMORY(error)) &&
        (strategy->loaded ? put_own_file(strategy, path, stream.out, error)
                          : put_file(strategy, path, shader_text("", path), stream.out, error));
    strategy->source = stream_close(&stream, &closing);
    return ok && (strategy->source || FAIL_MEMORY(error)) && source_declarations(strategy, error);
}

void source_locate(const Strategy *strategy, const char *at, char place[PATH_SIZE]) {
    long file = 0, line = 1;
    for (const char *start = strategy->source, *end; (end = strchr(start, '\n')) && end < at;
         start = end + 1) {
        char *rest = NULL;
        line++;
        if (strncmp(start, "#line ", 6) == 0 && (line = strtol(start + 6, &rest, 10)) &&
            strncmp(rest, " \"@", 3) == 0)
            file = strtol(rest + 3, NULL, 10);
    }
    bool known = file >= 0 && file < strategy->files.count;
    text_format(place, PATH_SIZE, "%s:%ld", strategy->files.items[known ? file : 0], line);
}
