#include "strategy/declarations.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

enum { DOWN = 1 << STAGE_DOWN, UP = 1 << STAGE_UP, BLUR = 1 << STAGE_BLUR };

static const struct {
    const char *word, *form;
    int arguments;
    unsigned stages;
} kinds[DECLARES_NOTHING] = {
    [DECLARES_PARAM] = {"PARAM", "PARAM(name, 0.5)", 2, DOWN | UP | BLUR},
    [DECLARES_TEXEL_PASS] = {"TEXEL_PASS", "TEXEL_PASS(reader, function)", 2, UP | BLUR},
    [DECLARES_PIXEL_PASS] = {"PIXEL_PASS", "PIXEL_PASS(reader, function)", 2, UP},
    [DECLARES_MASK] = {"MASK", "MASK(function)", 1, UP},
    [DECLARES_REPICK] = {"REPICK", "REPICK(function, 2)", 2, DOWN},
    [DECLARES_FAR_LAYER] = {"FAR_LAYER", "FAR_LAYER(function)", 1, DOWN},
};

enum { MOST_ROUNDS = 16 };

bool fail_at_line(const Strategy *strategy, const Line *line, Error *error, const char *format,
                  ...) {
    char why[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(why, sizeof why, format, arguments);
    va_end(arguments);
    return FAIL(error, STATUS_FILE, "%s:%d: %s",
                strategy->files.items[line->file < 0 ? 0 : line->file], line->number, why);
}

DeclarationKind declaration_on(const Line *line) {
    Word word = word_next(line->dead ? "" : line_code(line));
    DeclarationKind kind = 0;
    while (kind < DECLARES_NOTHING && !word_is(word, kinds[kind].word))
        kind++;
    return word_is(word_after(word), "(") ? kind : DECLARES_NOTHING;
}

// Nothing but a semicolon may follow. A macro may have put parentheses round an argument.
static bool split_arguments(const Line *line, int count, char arguments[2][IDENTIFIER_SIZE]) {
    Word word = word_after(word_after(word_next(line_code(line))));
    int at = 0;
    for (int depth = 1; word.length && (depth += word_nesting(word)) > 0; word = word_after(word)) {
        if (word_is_among(word, "( )"))
            continue;
        at += word_is(word, ",");
        bool runs_together = word_is_name(word) && word_is_name(word_after(word));
        if (at == count || runs_together)
            return false;
        if (!word_is(word, ",") &&
            !text_append(arguments[at], IDENTIFIER_SIZE, "%.*s", (int)word.length, word.at))
            return false;
    }
    Word rest = word_after(word);
    return word_is(word, ")") && at + 1 == count &&
           !(word_is(rest, ";") ? word_after(rest) : rest).length;
}

static bool is_name(const char *text) {
    return word_is_name(word_next(text)) && word_next(text).length == strlen(text);
}

static bool read_number(char *text, double *number) {
    size_t length = strlen(text);
    if (length > 1 && strchr("fF", text[length - 1]))
        text[length - 1] = '\0';
    return text_to_number(text, number) && fabs(*number) < 1e38;
}

// False if there is one too many.
static bool record(Declarations *declares, DeclarationKind kind, char arguments[2][IDENTIFIER_SIZE],
                   double number) {
    char *names[DECLARES_NOTHING] = {[DECLARES_PIXEL_PASS] = declares->pixel_pass.reader,
                                     [DECLARES_MASK] = declares->mask,
                                     [DECLARES_REPICK] = declares->repick,
                                     [DECLARES_FAR_LAYER] = declares->far_layer};
    Pass *pass = kind == DECLARES_PIXEL_PASS ? &declares->pixel_pass : NULL;
    if (kind == DECLARES_PARAM && declares->param_count < MAX_PARAMS) {
        declares->params[declares->param_count].value = number;
        names[kind] = declares->params[declares->param_count++].name;
    }
    if (kind == DECLARES_TEXEL_PASS && declares->texel_pass_count < MAX_TEXEL_PASSES) {
        pass = &declares->texel_passes[declares->texel_pass_count++];
        names[kind] = pass->reader;
    }
    if (!names[kind] || names[kind][0])
        return false;
    memcpy(names[kind], arguments[0], IDENTIFIER_SIZE);
    if (pass)
        memcpy(pass->function, arguments[1], IDENTIFIER_SIZE);
    if (kind == DECLARES_REPICK)
        declares->repick_rounds = (int)number;
    return true;
}

static bool has_param(const Declarations *declares, const char *name) {
    for (int i = 0; i < declares->param_count; i++)
        if (strcmp(declares->params[i].name, name) == 0)
            return true;
    return false;
}

static bool declare(const Strategy *strategy, const Line *line, DeclarationKind kind,
                    Declarations *declares, Error *error) {
    char arguments[2][IDENTIFIER_SIZE] = {"", ""};
    double number = 0;
    bool numbered = kind == DECLARES_PARAM || kind == DECLARES_REPICK;
    if (!(kinds[kind].stages >> strategy->stage & 1))
        return fail_at_line(strategy, line, error, "this stage has no use for it; remove %s",
                            kinds[kind].word);
    if (!split_arguments(line, kinds[kind].arguments, arguments) || !is_name(arguments[0]) ||
        !(numbered ? read_number(arguments[1], &number)
                   : kinds[kind].arguments == 1 || is_name(arguments[1])) ||
        (kind == DECLARES_REPICK &&
         !(number >= 1 && number <= MOST_ROUNDS && number == floor(number))))
        return fail_at_line(
            strategy, line, error,
            "write it on a line of its own, with names of under %d letters%s, as %s",
            IDENTIFIER_SIZE, numbered ? " and one plain number" : "", kinds[kind].form);
    if (kind == DECLARES_PARAM && has_param(declares, arguments[0]))
        return fail_at_line(strategy, line, error, "'%s' is a PARAM already; rename one of them",
                            arguments[0]);
    return record(declares, kind, arguments, number) ||
           fail_at_line(strategy, line, error, "a strategy cannot have so many; remove a %s",
                        kinds[kind].word);
}

bool declarations_read(const Strategy *strategy, ScaledSource *source, Error *error) {
    FOR_LINES(line, &source->lines) {
        DeclarationKind kind = declaration_on(line);
        if (kind != DECLARES_NOTHING && !declare(strategy, line, kind, &source->declares, error))
            return false;
    }
    return true;
}
