#include "option_values.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "capture/files/sequence.h"

static bool parse_word(const Option *option, const char *text, int *index, Error *error) {
    Hint hint = {.typed = text};
    for (*index = 0; option_word(option, *index); ++*index) {
        if (strcmp(option_word(option, *index), text) == 0)
            return true;
        hint_consider(&hint, option_word(option, *index));
    }
    if (option->kind == VALUE_SCALES)
        return FAIL(error, STATUS_USAGE, "%s has no '%s'; it takes %s", option->name, text,
                    hint.all);
    return FAIL(error, STATUS_USAGE, "%s has no '%s'%s It takes %s", option->name, text,
                hint_question(&hint, "'"), hint.all);
}

static bool parse_ranking(const Option *option, const char *text, ScoreId *score, Error *error) {
    int index = 0;
    if (!parse_word(option, text, &index, error))
        return false;
    for (*score = 0; !score_table[*score].rank_name || index--;)
        ++*score;
    return true;
}

static bool fail_comma(const Option *option, const char *text, Error *error) {
    return FAIL(error, STATUS_USAGE, "%s '%s' is not a number; write decimals with a point, as 0.5",
                option->name, text);
}

static bool parse_number(const Option *option, const char *text, double *number, Error *error) {
    if (!text_to_number(text, number))
        return fail_comma(option, text, error);
    if (*number < option->least || *number > option->most)
        return FAIL(error, STATUS_USAGE, "%s %s is out of range; give a number from %.10g to %.10g",
                    option->name, text, option->least, option->most);
    // As the report and the file names will have it.
    char digits[32];
    text_format(digits, sizeof digits, "%.12g", *number);
    return text_to_number(digits, number) || fail_comma(option, text, error);
}

static bool parse_integer(const Option *option, const char *text, int *integer, Error *error) {
    long number = 0;
    if (!text_to_integer(text, &number) || (double)number < option->least ||
        (double)number > option->most)
        return FAIL(error, STATUS_USAGE, "%s '%s' must be a whole number from %.0f to %.0f",
                    option->name, text, option->least, option->most);
    *integer = (int)number;
    return true;
}

static bool parse_shard(const char *text, Shard *shard, Error *error) {
    char first[32];
    const char *slash = strchr(text, '/');
    long index = 0, count = 0;
    if (!slash || !text_format(first, sizeof first, "%.*s", (int)(slash - text), text) ||
        !text_to_integer(first, &index) || !text_to_integer(slash + 1, &count) || index < 0 ||
        index >= count || count > MAX_FRAMES)
        return FAIL(error, STATUS_USAGE, "--shard '%s' must be I/N with I from 0 to N-1, as in 0/4",
                    text);
    *shard = (Shard){.index = (int)index, .count = (int)count};
    return true;
}

static bool add_number(const Option *option, const char *item, Numbers *numbers, Error *error) {
    double number = 0;
    int index = 0;
    if (!(option->kind == VALUE_SCALES
              ? parse_word(option, item, &index, error) && text_to_number(item, &number)
              : parse_number(option, item, &number, error)))
        return false;
    for (int i = 0; i < numbers->count; i++)
        if (numbers->values[i] == number)
            return true;
    if (numbers->count == MAX_NUMBERS)
        return FAIL(error, STATUS_USAGE, "%s takes at most %d values", option->name, MAX_NUMBERS);
    numbers->values[numbers->count++] = number;
    return true;
}

static bool add_strategies(const Option *option, const char *item, Selection *selection,
                           Error *error) {
    int index = 0;
    bool is_file = strategy_is_file(item);
    const Strategy *loaded = is_file ? strategy_load(option->strategies, item, error) : NULL;
    if (is_file ? !loaded : !parse_word(option, item, &index, error))
        return false;
    for (Strategy *strategy = option->strategies; strategy->name; strategy++) {
        bool named = strategy == loaded || (!is_file && strcmp(item, strategy->name) == 0);
        bool core = strcmp(item, "core") == 0 && (strategy->traits & STRATEGY_CORE);
        if (!named && !core && (strcmp(item, "all") != 0 || strategy->loaded))
            continue;
        if (!strategy_open(strategy, error))
            return false;
        int at = 0;
        while (at < selection->count && selection->items[at] != strategy)
            at++;
        selection->count = max_int(selection->count, at + 1);
        selection->items[at] = strategy;
        selection->named[at] |= named;
    }
    return true;
}

static bool add_choice(const Option *option, const char *item, int *bits, Error *error) {
    int index = 0;
    if (!parse_word(option, item, &index, error))
        return false;
    for (int i = 0; option->choices[i]; i++)
        if (i == index || strcmp(item, "all") == 0)
            *bits |= 1 << i;
    return true;
}

// Two whole numbers side by side, as in "0,99", are one number with a decimal comma.
static bool has_decimal_comma(const char *text) {
    bool last_whole = false;
    for (const char *item = text;; item += strcspn(item, ",") + 1) {
        size_t length = strcspn(item, ",");
        bool whole = length && strspn(item, "0123456789") == length;
        if (whole && last_whole)
            return true;
        last_whole = whole || (length == 2 && strncmp(item, "-0", 2) == 0);
        if (!item[length])
            return false;
    }
}

static bool parse_list(const Option *option, const char *text, void *field, Error *error) {
    if (option->kind == VALUE_NUMBERS && has_decimal_comma(text))
        return fail_comma(option, text, error);
    if (option->kind == VALUE_STRATEGIES && strategy_is_file(text) && path_exists(text))
        return add_strategies(option, text, field, error); // its path may hold a comma
    if (option->single && strchr(text, ','))
        return FAIL(error, STATUS_USAGE, "%s takes one value here, not '%s'; 'run' takes a list",
                    option->name, text);
    if (option->kind == VALUE_CHOICES && strchr(text, ',') && strstr(text, "none"))
        return FAIL(error, STATUS_USAGE, "%s '%s': 'none' stands alone", option->name, text);
    for (const char *at = text;; at++) {
        char item[PATH_SIZE];
        at += strspn(at, " ");
        size_t length = strcspn(at, ",");
        text_format(item, sizeof item, "%.*s", (int)length, at);
        if (!length)
            return FAIL(error, STATUS_USAGE, "%s '%s' has an empty item; remove the stray comma",
                        option->name, text);
        if (!(option->kind == VALUE_STRATEGIES ? add_strategies(option, item, field, error)
              : option->kind == VALUE_CHOICES  ? add_choice(option, item, field, error)
                                               : add_number(option, item, field, error)))
            return false;
        at += length;
        if (!*at)
            return true;
    }
}

// Copies what comes before the '=', and returns what comes after it; null if either is missing.
static const char *split_at_equals(const Option *option, const char *text, char *name, size_t size,
                                   Error *error) {
    const char *equals = strchr(text, '=');
    if (equals && equals > text && equals[1] &&
        text_format(name, size, "%.*s", (int)(equals - text), text))
        return equals + 1;
    error_set(error, STATUS_USAGE, "%s '%s' must be %s, with a name of under %zu letters",
              option->name, text, option->value, size);
    return NULL;
}

static bool parse_assignment(const Option *option, const char *text, Assignments *all,
                             Error *error) {
    char name[IDENTIFIER_SIZE];
    const char *values = split_at_equals(option, text, name, sizeof name, error);
    int at = 0;
    while (values && at < all->count && strcmp(all->items[at].name, name) != 0)
        at++;
    if (!values || !(at < COUNT_OF(all->items) ||
                     FAIL(error, STATUS_USAGE, "--set takes at most %d names", at)))
        return false;
    all->count = max_int(all->count, at + 1);
    memcpy(all->items[at].name, name, sizeof name);
    if (option->single)
        all->items[at].values.count = 0;
    return parse_list(option, values, &all->items[at].values, error);
}

static bool check_result_name(const Option *option, const char *name, const Plan *plan,
                              Error *error) {
    char printable[STRATEGY_NAME_SIZE];
    bool fits = text_format(printable, sizeof printable, "%s", name), clashes = false;
    text_make_printable(printable, '/');
    if (!fits || !name[0] || strchr(printable, '/'))
        return FAIL(
            error, STATUS_USAGE,
            "%s '%s': the name becomes part of a file name, so it must be printable and have no "
            "slash, and be under %d bytes long",
            option->name, name, STRATEGY_NAME_SIZE);
    for (int i = 0; i < plan->finished.count; i++)
        clashes |= strcasecmp(plan->finished.names[i], name) == 0;
    for (int i = 0; i < plan->exports.count; i++)
        clashes |= strcasecmp(plan->exports.items[i].name, name) == 0;
    return !clashes || FAIL(error, STATUS_USAGE,
                            "%s '%s' clashes with an earlier one; give each a name of its own",
                            option->name, name);
}

static bool parse_finished(const Option *option, const char *text, Plan *plan, Error *error) {
    FinishedImages *all = &plan->finished;
    char name[STRATEGY_NAME_SIZE];
    const char *path = split_at_equals(option, text, name, sizeof name, error);
    if (!path || !check_result_name(option, name, plan, error))
        return false;
    if (all->count == MAX_FINISHED)
        return FAIL(error, STATUS_USAGE, "--result takes at most %d images", MAX_FINISHED);
    memcpy(all->names[all->count], name, sizeof name);
    all->paths[all->count++] = path;
    return true;
}

// It is named after its folder, which for "." takes looking up.
static bool parse_export(const Option *option, const char *text, Plan *plan, Error *error) {
    Exports *all = &plan->exports;
    char path[PATH_SIZE], resolved[PATH_SIZE];
    text_format(path, sizeof path, "%s", text);
    for (size_t length = strlen(path); length > 1 && path[length - 1] == '/'; length--)
        path[length - 1] = '\0';
    const char *name = path_name(path);
    if ((strcmp(name, ".") == 0 || strcmp(name, "..") == 0) && realpath(path, resolved))
        name = path_name(resolved);
    if (!check_result_name(option, name, plan, error))
        return false;
    if (all->count == MAX_EXPORTS)
        return FAIL(error, STATUS_USAGE, "--export takes at most %d folders", MAX_EXPORTS);
    text_format(all->items[all->count].name, STRATEGY_NAME_SIZE, "%s", name);
    all->items[all->count++].path = text;
    return true;
}

static bool parse_range(const Option *option, const char *text, DepthRange *range, Error *error) {
    char first[NAME_SIZE];
    const char *comma = strchr(text, ',');
    text_format(first, sizeof first, "%.*s", (int)strcspn(text, ","), text);
    return (comma && text_to_number(first, &range->from) && text_to_number(comma + 1, &range->to) &&
            range->from >= option->least && range->from + 1e-6 < range->to &&
            range->to <= option->most) ||
           FAIL(error, STATUS_USAGE,
                "%s '%s' must be two numbers from %g to %g, the lower first, as in 0,0.9",
                option->name, text, option->least, option->most);
}

static bool add_path(const Option *option, const char *text, Paths *paths, Error *error) {
    if (paths->count == COUNT_OF(paths->items))
        return FAIL(error, STATUS_USAGE, "%s takes at most %d files", option->name, paths->count);
    paths->items[paths->count++] = text;
    return true;
}

bool option_parse(const Option *option, const char *text, bool append, Arguments *arguments,
                  Error *error) {
    void *field = (char *)arguments + option->offset;
    switch (option->kind) {
    case VALUE_FLAG: *(bool *)field = true; return true;
    case VALUE_PATH:
    case VALUE_TEXT: *(const char **)field = text; return true;
    case VALUE_PATHS: return add_path(option, text, field, error);
    case VALUE_NUMBER: return parse_number(option, text, field, error);
    case VALUE_INTEGER: return parse_integer(option, text, field, error);
    case VALUE_CHOICE: return parse_word(option, text, field, error);
    case VALUE_RANKING: return parse_ranking(option, text, field, error);
    case VALUE_ASSIGNMENT: return parse_assignment(option, text, field, error);
    case VALUE_FINISHED: return parse_finished(option, text, &arguments->settings.plan, error);
    case VALUE_EXPORT: return parse_export(option, text, &arguments->settings.plan, error);
    case VALUE_RANGE: return parse_range(option, text, field, error);
    case VALUE_SHARD: return parse_shard(text, field, error);
    case VALUE_ALLOWANCE:
        return allowance_parse(text, field) ||
               FAIL(error, STATUS_USAGE,
                    "%s '%s' must be a whole number, or a share under 100%% such as 0.1%%",
                    option->name, text);
    case VALUE_CROP:
        return image_parse_crop(text, field) ||
               FAIL(error, STATUS_USAGE, "%s '%s' must be WxH+X+Y or WxH, as in 1280x720+0+0",
                    option->name, text);
    default: break;
    }
    if (!append || option->single)
        memset(field, 0,
               option->kind == VALUE_STRATEGIES ? sizeof(Selection)
               : option->kind == VALUE_CHOICES  ? sizeof(int)
                                                : sizeof(Numbers));
    return parse_list(option, text, field, error);
}

bool option_set_defaults(Arguments *arguments, Error *error) {
    for (const Option *option = options; option->name; option++) {
        if (option->kind == VALUE_NUMBER)
            *(double *)(void *)((char *)arguments + option->offset) = NAN;
    }
    arguments->settings.read.peak = 1;
    for (ScoreId id = 0; id < SCORE_COUNT; id++)
        arguments->settings.rules.limits[id] = NAN;
    for (const Option *option = options; option->name; option++)
        if (option_applies(option, arguments->command) && option->fallback &&
            !option_parse(option, option->fallback, false, arguments, error))
            return false;
    return true;
}
