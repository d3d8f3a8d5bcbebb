#include "arguments.h"

#include <stdlib.h>
#include <string.h>

#include "combinations.h"
#include "option_values.h"

typedef struct {
    Arguments *arguments;
    Error *error;
} Parser;

static bool parse_command(const char *word, Arguments *arguments, Error *error) {
    Hint hint = {.typed = word};
    for (CommandId id = 0; id < COMMAND_COUNT; id++) {
        if (strcmp(commands[id].name, word) == 0) {
            arguments->command = id;
            return true;
        }
        hint_consider(&hint, commands[id].name);
    }
    if (word[0] == '-' || path_exists(word))
        return FAIL(error, STATUS_USAGE, "a command must come before '%s': one of %s", word,
                    hint.all);
    return FAIL(error, STATUS_USAGE, "no command '%s'%s There are %s", word,
                hint_question(&hint, "'"), hint.all);
}

static bool fail_unknown(const char *name, CommandId command, Error *error) {
    const char *own = commands[command].name;
    if (option_find(name, COMMAND_COUNT))
        return FAIL(error, STATUS_USAGE, "'%s' does not take %s; see 'halfres %s --help'", own,
                    name, own);
    Hint hint = {.typed = name};
    for (const Option *option = options; option->name; option++)
        if (option_applies(option, command))
            hint_consider(&hint, option->name);
    return FAIL(error, STATUS_USAGE, "no option %s%s See 'halfres %s --help'", name,
                hint_question(&hint, ""), own);
}

// `next` is the word after `word`, or null; `took_next` says whether it was the value.
static bool parse_option(Parser *parser, const char *word, const char *next, bool *took_next) {
    char name[NAME_SIZE];
    size_t length = strncmp(word, "-o", 2) == 0 && word[2] != '=' ? 2 : strcspn(word, "=");
    text_format(name, sizeof name, "%.*s", (int)length, word);
    const char *value = word[length] ? word + length + (word[length] == '=') : NULL;
    const char *full = strcmp(name, "-o") == 0   ? "--output"
                       : strcmp(name, "-h") == 0 ? "--help"
                                                 : name;
    const Option *option = option_find(full, parser->arguments->command);
    if (!option)
        return fail_unknown(full, parser->arguments->command, parser->error);
    if (!option->value && value)
        return FAIL(parser->error, STATUS_USAGE, "%s takes no value; remove '=%s'", name, value);
    *took_next = option->value && !value && next && strncmp(next, "--", 2) != 0;
    value = *took_next ? next : value;
    if (option->value && (!value || !value[0]))
        return FAIL(parser->error, STATUS_USAGE, "%s needs a value: %s %s", name, name,
                    option->value);
    bool again = parser->arguments->given[option - options];
    parser->arguments->given[option - options] = true;
    return option_parse(option, value, again, parser->arguments, parser->error);
}

static bool parse_words(Parser *parser, int count, char *const *words) {
    bool only_operands = false;
    for (int i = 0; i < count; i++) {
        bool took_next = false, ok = true;
        if (!only_operands && strcmp(words[i], "--") == 0)
            only_operands = true;
        else if (!only_operands && words[i][0] == '-' && words[i][1])
            ok = parse_option(parser, words[i], i + 1 < count ? words[i + 1] : NULL, &took_next);
        else if (!words[i][0])
            ok = FAIL(parser->error, STATUS_USAGE,
                      "an argument is empty; check the shell variables");
        else
            ok = strings_add(&parser->arguments->operands, words[i], parser->error);
        if (!ok)
            return false;
        i += took_next;
    }
    return true;
}

static bool read_environment(Parser *parser) {
    static const char *const defaults[][2] = {{"--device", "HALFRES_DEVICE"},
                                              {"--transfer", "HALFRES_TRANSFER"},
                                              {"--scoring", "HALFRES_SCORING"}};
    for (int i = 0; i < COUNT_OF(defaults); i++) {
        const Option *option = option_find(defaults[i][0], parser->arguments->command);
        const char *value = getenv(defaults[i][1]);
        if (option && !option_was_given(parser->arguments, option->name) && value && value[0] &&
            !option_parse(option, value, false, parser->arguments, parser->error)) {
            text_append(parser->error->message, MESSAGE_SIZE, " (from %s)", defaults[i][1]);
            return false;
        }
    }
    const char *validate = getenv("HALFRES_VALIDATE");
    parser->arguments->gpu.validate = validate && validate[0] && strcmp(validate, "0") != 0;
    return true;
}

// If `recommend` is given only the user's files for a stage, the built-in strategies are tried too,
// so that the files have rivals.
static bool add_built_ins(Arguments *arguments, const char *name, const Selection *chosen,
                          Error *error) {
    bool only_files = arguments->command == COMMAND_RECOMMEND && chosen->count;
    for (int i = 0; i < chosen->count; i++)
        only_files &= chosen->items[i]->loaded;
    return !only_files ||
           option_parse(option_find(name, COMMAND_RECOMMEND), "all", true, arguments, error);
}

bool arguments_parse(int count, char *const *words, Arguments *arguments, Error *error) {
    *arguments = (Arguments){.command = COMMAND_COUNT};
    if (count < 1)
        return FAIL(error, STATUS_USAGE, "no command given; see 'halfres --help'");
    arguments->version = strcmp(words[0], "--version") == 0;
    arguments->help = strcmp(words[0], "--help") == 0 || strcmp(words[0], "-h") == 0 ||
                      strcmp(words[0], "help") == 0;
    if (arguments->version || arguments->help)
        return count == 1 || arguments->version || parse_command(words[1], arguments, error);

    Parser parser = {.arguments = arguments, .error = error};
    if (!parse_command(words[0], arguments, error) || !option_set_defaults(arguments, error) ||
        !parse_words(&parser, count - 1, words + 1))
        return false;
    arguments->settings.plan.computes_ao = arguments->ao_source == 1;
    arguments->gpu.timings = arguments->settings.timings;
    if (arguments->command == COMMAND_UPSAMPLE)
        arguments->low.scale = (int)arguments->settings.plan.scales.values[0];
    if (arguments->help)
        return true;
    bool ok = add_built_ins(arguments, "--down", &arguments->settings.plan.downs, error) &&
              add_built_ins(arguments, "--up", &arguments->settings.plan.ups, error) &&
              add_built_ins(arguments, "--blur", &arguments->settings.plan.blurs, error) &&
              read_environment(&parser) && combinations_check(arguments, error);
    if (!arguments->outputs.output)
        arguments->settings.images = 0;
    if (ok)
        combinations_warn_of_idle(arguments);
    return ok;
}

void arguments_free(Arguments *arguments) {
    strings_free(&arguments->operands);
    strategies_unload();
}
