#include "strategy/rules.h"

#include "strategy/declarations.h"
#include "strategy/preamble.h"
#include "strategy/text/embedded.h"
#include "strategy/text/outline.h"

static const char *const resources[] = {
    [LANGUAGE_GLSL] = "uniform buffer shared layout",
    [LANGUAGE_HLSL] =
        "uniform cbuffer tbuffer groupshared register Texture2D RWTexture2D Buffer RWBuffer "
        "StructuredBuffer RWStructuredBuffer SamplerState"};

// The prefixes of the built-in names whose values depend on which threads run together.
static const char *const thread_names[] = {
    [LANGUAGE_GLSL] = "gl_ subgroup barrier memoryBarrier groupMemoryBarrier dFd fwidth",
    [LANGUAGE_HLSL] = "WaveActive WaveGet WaveIs WavePrefix WaveRead QuadRead GroupMemoryBarrier "
                      "DeviceMemoryBarrier AllMemoryBarrier ddx ddy fwidth"};

// A Line may span several lines of its file. This gives the number of the word's, for a message.
static Line place_of(const Line *line, Word word) {
    Line place = *line;
    FOR_WORDS(written, line->text) {
        if (!words_equal(written, word))
            continue;
        for (const char *at = line->text; at < written.at; at++)
            place.number += *at == '\n';
        break;
    }
    return place;
}

#define FAIL_AT_WORD(strategy, line, word, ...)                                                    \
    fail_at_line(strategy, (const Line[]){place_of(line, word)}, __VA_ARGS__)

static bool check_reserved(const Strategy *strategy, const Line *line, const char *text,
                           Error *error) {
    FOR_WORDS(word, text) {
        if (word_starts_with(word, "hr_"))
            return FAIL_AT_WORD(
                strategy, line, word, error,
                "halfres keeps these names for itself; use none that starts with hr_");
    }
    return true;
}

bool rules_check_written(const Strategy *strategy, const Lines *lines, Error *error) {
    FOR_LINES(line, lines) {
        if (!check_reserved(strategy, line, line->text, error))
            return false;
    }
    return true;
}

static bool check_live_line(const Strategy *strategy, const Line *line, Error *error) {
    Word directive = line_directive(line), macro = word_after(directive);

    if (word_is(directive, "undef") &&
        (word_is(macro, "SCALE") || word_is_among(macro, preamble_late_constants(strategy))))
        return fail_at_line(strategy, line, error, "halfres sets %.*s; remove this line",
                            (int)macro.length, macro.at);
    FOR_WORDS(word, line_code(line)) {
        if (word_is_among(word, resources[strategy->language]))
            return FAIL_AT_WORD(
                strategy, line, word, error,
                "a strategy reads only through keyAt, lowSignal and their like, and "
                "writes only by returning; remove this %.*s",
                (int)word.length, word.at);
        if (word_is(word, "main") && word_is(word_after(word), "("))
            return FAIL_AT_WORD(strategy, line, word, error,
                                "halfres supplies main; define only %s",
                                stages[strategy->stage].entry);
    }
    return check_reserved(strategy, line, line_code(line), error);
}

static bool is_about_threads(const Strategy *strategy, const Outline *own, Word word) {
    bool is_built_in = word_starts_with(word, "gl_") ||
                       (word_is(word_after(word), "(") && !outline_find(own, word));
    FOR_WORDS(start, thread_names[strategy->language]) {
        if (is_built_in && word.length >= start.length &&
            words_equal((Word){word.at, start.length}, start))
            return true;
    }
    return false;
}

static bool check_used_line(const Strategy *strategy, const Outline *own, const Line *line,
                            Error *error) {
    FOR_WORDS(word, line_code(line)) {
        if (strategy->language == LANGUAGE_HLSL && word_is(word, "ldexp") &&
            !outline_find(own, word))
            return FAIL_AT_WORD(strategy, line, word, error,
                                "glslc cannot compile HLSL's ldexp; write x * exp2(e) instead");
        if (is_about_threads(strategy, own, word))
            return FAIL_AT_WORD(
                strategy, line, word, error,
                "%.*s depends on how threads are grouped, which differs between halfres "
                "and an engine; work from the argument of %s instead",
                (int)word.length, word.at, stages[strategy->stage].entry);
    }
    FOR_WORDS(word, line->text) {
        if (word_is_among(word, "__LINE__ __FILE__ __VERSION__"))
            return FAIL_AT_WORD(strategy, line, word, error,
                                "%.*s has another value in an export; use a number",
                                (int)word.length, word.at);
    }
    return true;
}

static bool is_matrix_type(Word word) {
    return word.length > 3 && word.at[word.length - 2] == 'x' &&
           (word_starts_with(word, "float") || word_starts_with(word, "half"));
}

// Whether the word is a whole variable that is declared as a matrix somewhere.
static bool names_matrix(const Lines *code, Word name) {
    FOR_LINES(line, code) {
        FOR_WORDS(word, line_code(line)) {
            if (is_matrix_type(word) && words_equal(word_after(word), name))
                return !word_is_among(word_after(name), "[ .");
        }
    }
    return false;
}

static bool check_matrix_products(const Strategy *strategy, const Lines *used, const Line *line,
                                  Error *error) {
    FOR_WORDS(word, line_code(line)) {
        Word times = word_after(word), right = word_after(times);
        right = word_is(right, "=") ? word_after(right) : right;
        if (word_is(times, "*") && word_is_name(word) && names_matrix(used, word) &&
            names_matrix(used, right))
            return FAIL_AT_WORD(
                strategy, line, times, error,
                "HLSL multiplies these matrices element by element, but glslc takes their product; "
                "multiply their rows, or call mul");
    }
    return true;
}

static bool is_called_by_prelude(Word name) {
    static const char *const files[] = {"bindings.glsl", "plain.glsl"};
    for (int i = 0; i < COUNT_OF(files); i++)
        FOR_WORDS(word, shader_text("prelude/", files[i])) {
            if (words_equal(word, name) && word_is(word_after(word), "("))
                return true;
        }
    return false;
}

// `used` says whether these are the lines that the entry points lead to.
static bool check_globals(const Strategy *strategy, const Lines *lines, const Outline *outline,
                          bool used, Error *error) {
    for (int i = 0; i < outline->definition_count; i++) {
        Word name = outline->definitions[i].name;
        const Statement *statement = &outline->statements[outline->definitions[i].statement];
        const Line *line = &lines->items[statement->first];
        if (statement->kind != STATEMENT_VARIABLE)
            continue;
        if (used && strategy->language == LANGUAGE_HLSL && !statement->is_static)
            return fail_at_line(
                strategy, line, error,
                "in HLSL a global variable is a uniform that nothing sets, unless it is "
                "static; put static before '%.*s'",
                (int)name.length, name.at);
        if (!used && is_called_by_prelude(name))
            return fail_at_line(
                strategy, line, error,
                "'%.*s' would hide the function of that name, which halfres calls; rename it",
                (int)name.length, name.at);
    }
    return true;
}

bool rules_check_code(const Strategy *strategy, const Lines *code, const Lines *used,
                      Error *error) {
    Outline all = outline_of(code), needed = outline_of(used);
    bool ok = true;
    for (int i = 0; ok && i < code->count; i++)
        ok = check_live_line(strategy, &code->items[i], error);
    for (int i = 0; ok && i < used->count; i++)
        ok = check_used_line(strategy, &all, &used->items[i], error) &&
             (strategy->language != LANGUAGE_HLSL ||
              check_matrix_products(strategy, used, &used->items[i], error));
    ok = ok && check_globals(strategy, code, &all, false, error) &&
         check_globals(strategy, used, &needed, true, error);
    outline_free(&all);
    outline_free(&needed);
    return ok;
}
