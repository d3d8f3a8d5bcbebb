// Finds what a strategy's source declares and uses, and refuses what it may not.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "strategy/source.h"
#include "strategy/words.h"

typedef enum { PARAM, TEXEL_PASS, PIXEL_PASS, MASK, REPICK, FAR_LAYER, KINDS } Kind;

static const struct {
    const char *word, *form;
    int arguments;
    bool for_up, for_down;
} kinds[KINDS] = {
    [PARAM] = {"PARAM", "PARAM(name, 0.5)", 2, true, true},
    [TEXEL_PASS] = {"TEXEL_PASS", "TEXEL_PASS(reader, function)", 2, true, false},
    [PIXEL_PASS] = {"PIXEL_PASS", "PIXEL_PASS(reader, function)", 2, true, false},
    [MASK] = {"MASK", "MASK(function)", 1, true, false},
    [REPICK] = {"REPICK", "REPICK(function, 2)", 2, false, true},
    [FAR_LAYER] = {"FAR_LAYER", "FAR_LAYER(function)", 1, false, true},
};

enum { MOST_ROUNDS = 16 };

static Kind kind_of(const char *line) {
    Word word = word_next(line);
    Kind kind = 0;
    while (kind < KINDS && !word_is(word, kinds[kind].word))
        kind++;
    bool on_this_line = word.at == line + strspn(line, " \t");
    return on_this_line && *word_next(word.at + word.length).at == '(' ? kind : KINDS;
}

bool source_is_declaration(const char *line) {
    return kind_of(line) != KINDS;
}

static bool fail_at(const Strategy *strategy, const char *at, const char *why, const char *what,
                    Error *error) {
    char place[PATH_SIZE];
    source_locate(strategy, at, place);
    return FAIL(error, STATUS_FILE, "%s: %s%s", place, why, what);
}

// Nothing but a semicolon or a comment may follow on the line.
static bool split_arguments(const char *line, int count, char arguments[2][IDENTIFIER_SIZE]) {
    const char *at = strchr(line, '(') + 1, *end = strchrnul(line, '\n');
    for (int i = 0; i < count; i++) {
        at += strspn(at, " \t");
        size_t length = strcspn(at, " \t\n,)");
        if (at > end || !length ||
            !text_format(arguments[i], IDENTIFIER_SIZE, "%.*s", (int)length, at))
            return false;
        at += length + strspn(at + length, " \t");
        if (*at++ != (i + 1 < count ? ',' : ')'))
            return false;
    }
    at += strspn(at, " \t;");
    const char *comment_end = strncmp(at, "/*", 2) == 0 ? strstr(at, "*/") : at;
    return comment_end && comment_end <= end && word_next(at).at >= end;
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
static bool record(Declarations *declares, Kind kind, char arguments[2][IDENTIFIER_SIZE],
                   double number) {
    char *names[KINDS] = {[PIXEL_PASS] = declares->pixel_pass.reader,
                          [MASK] = declares->mask,
                          [REPICK] = declares->repick,
                          [FAR_LAYER] = declares->far_layer};
    Pass *pass = kind == PIXEL_PASS ? &declares->pixel_pass : NULL;
    if (kind == PARAM && declares->param_count < MAX_PARAMS) {
        declares->params[declares->param_count].value = number;
        names[kind] = declares->params[declares->param_count++].name;
    }
    if (kind == TEXEL_PASS && declares->texel_pass_count < MAX_TEXEL_PASSES) {
        pass = &declares->texel_passes[declares->texel_pass_count++];
        names[kind] = pass->reader;
    }
    if (!names[kind] || names[kind][0])
        return false;
    memcpy(names[kind], arguments[0], IDENTIFIER_SIZE);
    if (pass)
        memcpy(pass->function, arguments[1], IDENTIFIER_SIZE);
    if (kind == REPICK)
        declares->repick_rounds = (int)number;
    return true;
}

static bool declare(Strategy *strategy, const char *line, Kind kind, Error *error) {
    char arguments[2][IDENTIFIER_SIZE] = {"", "none"};
    double number = 0;
    bool numbered = kind == PARAM || kind == REPICK;
    if (!(strategy_upsamples(strategy) ? kinds[kind].for_up : kinds[kind].for_down))
        return fail_at(strategy, line, "this stage has no use for it; remove ", kinds[kind].word,
                       error);
    if (!split_arguments(line, kinds[kind].arguments, arguments) || !is_name(arguments[0]) ||
        !(numbered ? read_number(arguments[1], &number) : is_name(arguments[1])) ||
        (kind == REPICK && !(number >= 1 && number <= MOST_ROUNDS && number == floor(number))))
        return fail_at(strategy, line,
                       "write it on a line of its own, with names of under 32 letters, as ",
                       kinds[kind].form, error);
    return record(&strategy->declares, kind, arguments, number) ||
           fail_at(strategy, line, "a strategy cannot have so many; remove a ", kinds[kind].word,
                   error);
}

static bool check_word(const Strategy *strategy, Word word, Error *error) {
    static const char *const resources[][12] = {
        [LANGUAGE_GLSL] = {"uniform", "buffer", "shared", "layout"},
        [LANGUAGE_HLSL] = {"uniform", "cbuffer", "groupshared", "register", "Texture2D",
                           "RWTexture2D", "Buffer", "RWBuffer", "StructuredBuffer",
                           "RWStructuredBuffer", "SamplerState"}};
    for (const char *const *name = resources[strategy->language]; *name; name++)
        if (word_is(word, *name))
            return fail_at(strategy, word.at,
                           "a strategy reads only through keyAt, lowSignal and their like, and "
                           "writes only by returning; remove this ",
                           *name, error);
    if (word_is(word, "main"))
        return fail_at(strategy, word.at, "halfres supplies main; define only ",
                       source_entry(strategy), error);
    return strncmp(word.at, "hr_", 3) != 0 ||
           fail_at(strategy, word.at,
                   "halfres keeps these names for itself; use none that starts with ", "hr_",
                   error);
}

static bool find_traits(Strategy *strategy, Error *error) {
    static const struct {
        const char *word;
        unsigned trait;
    } marks[] = {{"NORMAL_THRESHOLD", USES_NORMAL_THRESHOLD},
                 {"DEPTH_THRESHOLD", USES_DEPTH_THRESHOLD},
                 {"normalAt", READS_NORMALS},
                 {"lowNormal", READS_NORMALS},
                 {"idAt", READS_IDS}};
    const Declarations *declares = &strategy->declares;
    const char *entry = source_entry(strategy);
    char *used = source_shake(strategy->source, entry, true, error);
    if (!used)
        return false;
    for (int i = 0; i < COUNT_OF(marks); i++)
        strategy->traits |= words_include(used, marks[i].word) ? marks[i].trait : 0;
    strategy->traits |= declares->mask[0] ? CHOOSES_LINEAR : 0;
    bool has_entry = words_include(used, entry), hlsl = strategy->language == LANGUAGE_HLSL;
    free(used);
    return has_entry ||
           FAIL(error, STATUS_FILE, "%s: has no entry point for --%s; define %s %s(%s %s)",
                strategy->files.items[0], strategy_upsamples(strategy) ? "up" : "down",
                strategy_upsamples(strategy) ? "float"
                : hlsl                       ? "int2"
                                             : "ivec2",
                entry, hlsl ? "int2" : "ivec2", strategy_upsamples(strategy) ? "pixel" : "texel");
}

bool source_declarations(Strategy *strategy, Error *error) {
    FOR_WORDS(word, strategy->source) {
        Kind kind = word_starts_line(word, strategy->source) ? kind_of(word.at) : KINDS;
        if ((kind != KINDS && !declare(strategy, word.at, kind, error)) ||
            (strategy->loaded && !check_word(strategy, word, error)))
            return false;
    }
    return find_traits(strategy, error);
}
