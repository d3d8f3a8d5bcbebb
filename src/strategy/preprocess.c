#include "strategy/preprocess.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "strategy/glslc.h"
#include "strategy/preamble.h"
#include "strategy/text/embedded.h"

// Each line goes in after this word and its index, which come out again only if it is live.
#define MARK "hr_line"

// glslang defines GLSL's macros for HLSL too. These are DXC's instead.
static const char *const openings[] = {
    [LANGUAGE_GLSL] = "#version 450\n",
    [LANGUAGE_HLSL] = "#undef VULKAN\n"
                      "#undef GL_core_profile\n"
                      "#define __HLSL_VERSION 2018\n"
                      "#define __hlsl_dx_compiler 1\n",
};

// Their values are not known yet, and `#if` would silently take an unknown name for 0. Defined as
// calls, they make it fail instead.
static void put_late_constants(FILE *out, const Strategy *strategy) {
    FOR_WORDS(name, preamble_late_constants(strategy)) {
        fprintf(out, "#define %.*s %.*s()\n", (int)name.length, name.at, (int)name.length, name.at);
    }
}

bool preprocess_depends_on_scale(const Lines *lines) {
    FOR_LINES(line, lines) {
        if (line_directive(line).length &&
            (words_include(line->text, "SCALE") || strstr(line->text, "##")))
            return true;
    }
    return false;
}

static bool has_directives(const Lines *lines) {
    FOR_LINES(line, lines) {
        if (line_directive(line).length)
            return true;
    }
    return false;
}

static int open_conditions(const Lines *lines) {
    int open = 0;
    FOR_LINES(line, lines) {
        Word directive = line_directive(line);
        open += word_is_among(directive, "if ifdef ifndef") - word_is(directive, "endif");
    }
    return open;
}

// A directive that uses a late constant is a likely slip, and glslc's message for it is obscure.
static void explain_opaque_test(const Strategy *strategy, const Lines *lines, Error *error) {
    FOR_LINES(line, lines) {
        char place[PATH_SIZE];
        text_format(place, sizeof place, "%s:%d:", strategy->files.items[line->file], line->number);
        if (strstr(error->message, place) != error->message)
            continue;
        FOR_WORDS(word, line->text) {
            if (line_directive(line).length &&
                word_is_among(word, preamble_late_constants(strategy)))
                error_set(
                    error, STATUS_FILE,
                    "%s halfres sets %.*s after the preprocessor has run, so a directive can "
                    "neither test its value nor define it; use it in plain code, as in if (...)",
                    place, (int)word.length, word.at);
        }
    }
}

// `closing` is how many `#endif`s to add, after a mark for the line that would come next.
static char *expand(const Strategy *strategy, int scale, const Lines *lines, int closing,
                    Error *error) {
    TextStream stream;
    if (stream_open(&stream)) {
        fputs(openings[strategy->language], stream.out);
        put_late_constants(stream.out, strategy);
        if (preprocess_depends_on_scale(lines))
            fprintf(stream.out, "#define SCALE %d\n", scale);
        for (int i = 0; i < lines->count; i++) {
            fprintf(stream.out, MARK "%d\n", i);
            if (!word_is(line_directive(&lines->items[i]), "include")) // one that is left is dead
                line_put_marked(stream.out, &lines->items[i]);
        }
        fprintf(stream.out, MARK "%d", lines->count);
        for (int i = 0; i < closing; i++)
            fputs("\n#endif", stream.out);
        fputs(closing ? "\n" : "", stream.out);
    }
    char *text = stream_close(&stream, error);
    GlslcOutput output = {0};
    bool ok = text && glslc_run((GlslcInput){text, strategy->language, .option = "-E",
                                             .strategy = strategy},
                                &output, error) == GLSLC_DONE;
    free(text);
    if (ok)
        return output.bytes;
    explain_opaque_test(strategy, lines, error);
    free(output.bytes);
    return NULL;
}

static void blank_out_directives(char *text) {
    for (char *line = text, *end; *line; line = end + !!*end) {
        end = strchrnul(line, '\n');
        if (line[strspn(line, " ")] == '#')
            memset(line, ' ', (size_t)(end - line));
    }
}

static void give_expansion(Line *line, const char *start, const char *end) {
    line->dead = false;
    line->expanded = strndup(start, (size_t)(end - start));
    if (!line->expanded)
        memory_note_lost();
}

// Gives each live line its part of the preprocessor's output. Returns the index in the last mark.
static int share_out(char *expansion, Lines *lines) {
    int current = -1;
    const char *start = NULL;
    blank_out_directives(expansion);
    FOR_WORDS(word, expansion) {
        long index = word_starts_with(word, MARK) ? strtol(word.at + strlen(MARK), NULL, 10) : -1;
        if (index <= current || index > lines->count)
            continue;
        if (start)
            give_expansion(&lines->items[current], start, word.at);
        current = (int)index;
        start = word.at + word.length;
    }
    return current;
}

bool preprocess_source(const Strategy *strategy, int scale, ScaledSource *source, Error *error) {
    if (!has_directives(&source->lines))
        return true;
    char name[NAME_SIZE];
    text_format(name, sizeof name, "%s_x%d", strategy->kernel_name, scale);
    const char *built = strategy->loaded ? NULL : shader_text("expanded/", name);
    source->expansion =
        built ? copy_text(built) : expand(strategy, scale, &source->lines, 0, error);
    if (!source->expansion)
        return built ? FAIL_MEMORY(error) : false;
    FOR_LINES(line, &source->lines) {
        line->dead = true;
    }
    return share_out(source->expansion, &source->lines) == source->lines.count ||
           FAIL(error, STATUS_FILE, "%s: ends within a comment or a use of a macro; close it",
                strategy->files.items[0]);
}

bool preprocess_next_is_live(const Strategy *strategy, int scale, const Lines *lines, bool *live,
                             Error *error) {
    int open = open_conditions(lines);
    *live = true;
    if (open <= 0)
        return true;
    char mark[NAME_SIZE], *expansion = expand(strategy, scale, lines, open, error);
    if (!expansion)
        return false;
    text_format(mark, sizeof mark, MARK "%d", lines->count);
    *live = words_include(expansion, mark);
    free(expansion);
    return true;
}
