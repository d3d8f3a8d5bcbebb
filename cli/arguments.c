#include "arguments.h"

#include <stdlib.h>
#include <string.h>

#include "values.h"

enum { MAX_OPTIONS = 128 };

typedef struct {
    Arguments *arguments;
    Error *error;
    bool given[MAX_OPTIONS];
} Parser;

static const Option *find_option(const char *name, CommandId command) {
    for (const Option *option = options; option->name; option++)
        if (strcmp(option->name, name) == 0 &&
            (command == COMMAND_COUNT || option_applies(option, command)))
            return option;
    return NULL;
}

static bool was_given(const Parser *parser, const char *name) {
    const Option *option = find_option(name, parser->arguments->command);
    return option && parser->given[option - options];
}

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
    return FAIL(error, STATUS_USAGE, "no command '%s'; did you mean '%s'? There are %s", word,
                hint.nearest, hint.all);
}

static bool fail_unknown(const char *name, CommandId command, Error *error) {
    const char *own = commands[command].name;
    if (find_option(name, COMMAND_COUNT))
        return FAIL(error, STATUS_USAGE, "'%s' does not take %s; see 'halfres %s --help'", own,
                    name, own);
    Hint hint = {.typed = name};
    for (const Option *option = options; option->name; option++)
        if (option_applies(option, command))
            hint_consider(&hint, option->name);
    return FAIL(error, STATUS_USAGE, "no option %s; did you mean %s? See 'halfres %s --help'", name,
                hint.nearest, own);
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
    const Option *option = find_option(full, parser->arguments->command);
    if (!option)
        return fail_unknown(full, parser->arguments->command, parser->error);
    if (!option->value && value)
        return FAIL(parser->error, STATUS_USAGE, "%s takes no value; remove '=%s'", name, value);
    *took_next = option->value && !value && next && strncmp(next, "--", 2) != 0;
    value = *took_next ? next : value;
    if (option->value && (!value || !value[0]))
        return FAIL(parser->error, STATUS_USAGE, "%s needs a value: %s %s", name, name,
                    option->value);
    bool again = parser->given[option - options];
    parser->given[option - options] = true;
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
            ok = strings_add(&parser->arguments->request.sources.captures, words[i], parser->error);
        if (!ok)
            return false;
        i += took_next;
    }
    return true;
}

static bool set_defaults(Arguments *arguments, Error *error) {
    for (const Option *option = options; option->name; option++) {
        if (option->kind == VALUE_NUMBER)
            *(double *)(void *)((char *)arguments + option->offset) = NAN;
    }
    arguments->request.settings.read.peak = 1;
    for (const Option *option = options; option->name; option++)
        if (option_applies(option, arguments->command) && option->fallback &&
            !option_parse(option, option->fallback, false, arguments, error))
            return false;
    return true;
}

static bool read_environment(Parser *parser) {
    static const char *const defaults[][2] = {{"--device", "HALFRES_DEVICE"},
                                              {"--transfer", "HALFRES_TRANSFER"}};
    for (int i = 0; i < COUNT_OF(defaults); i++) {
        const Option *option = find_option(defaults[i][0], parser->arguments->command);
        const char *value = getenv(defaults[i][1]);
        if (option && !was_given(parser, option->name) && value && value[0] &&
            !option_parse(option, value, false, parser->arguments, parser->error)) {
            text_append(parser->error->message, MESSAGE_SIZE, " (from %s)", defaults[i][1]);
            return false;
        }
    }
    const char *validate = getenv("HALFRES_VALIDATE");
    parser->arguments->request.gpu.validate = validate && validate[0] && strcmp(validate, "0") != 0;
    return true;
}

static bool require(const Parser *parser, const char *name) {
    const Command *command = &commands[parser->arguments->command];
    return was_given(parser, name) ||
           FAIL(parser->error, STATUS_USAGE, "%s%s is missing; the usage is: halfres %s %s", name,
                strcmp(name, "--output") == 0 ? " (-o)" : "", command->name, command->usage);
}

static bool exclude(const Parser *parser, const char *first, const char *second) {
    return !was_given(parser, first) || !was_given(parser, second) ||
           FAIL(parser->error, STATUS_USAGE, "%s and %s do not go together; leave one out", first,
                second);
}

static bool check_run(const Parser *parser) {
    static const char *const of_ssao[] = {"--blur", "--blur-radius",       "--samples",
                                          "--seed", "--reference-samples", "--edge-threshold"};
    static const char *const of_capture[] = {"--ao", "--ao-channel", "--signal",
                                             "--signal-channels"};
    const Request *request = &parser->arguments->request;
    bool ssao = request->settings.plan.computes_ao;
    for (int i = 0; i < (ssao ? COUNT_OF(of_capture) : COUNT_OF(of_ssao)); i++) {
        const char *name = ssao ? of_capture[i] : of_ssao[i];
        if (was_given(parser, name))
            return FAIL(parser->error, STATUS_USAGE, "%s has no effect %s --ao-source ssao", name,
                        ssao ? "with" : "without");
    }
    bool wants_images = was_given(parser, "--images") && request->settings.images;
    if (!request->output && (request->resume || wants_images))
        return FAIL(parser->error, STATUS_USAGE, "%s needs an output folder; add -o DIR",
                    request->resume ? "--resume" : "--images");
    return true;
}

static bool check_image_output(const Parser *parser) {
    const char *output = parser->arguments->request.output;
    if (!require(parser, "--output"))
        return false;
    bool has_extension = strchr(path_name(output), '.');
    return !has_extension || text_ends_with(output, ".exr") || text_ends_with(output, ".png") ||
           FAIL(parser->error, STATUS_USAGE, "-o %s: only .exr and .png can be written", output);
}

static bool check_upsample(const Parser *parser) {
    bool alone = !was_given(parser, "--low") &&
                 (was_given(parser, "--low-ao") || was_given(parser, "--low-signal"));
    if (alone && !was_given(parser, "--down"))
        return FAIL(parser->error, STATUS_USAGE,
                    "--low-ao and --low-signal need --down NAME, to make the low-res guides");
    return require(parser, "--up") && (alone || require(parser, "--low")) &&
           exclude(parser, "--low", "--down") && exclude(parser, "--low-ao", "--low-signal") &&
           check_image_output(parser);
}

static bool check(const Parser *parser) {
    const Command *command = &commands[parser->arguments->command];
    int operands = parser->arguments->request.sources.captures.count;
    if (operands < command->least_operands || operands > command->most_operands)
        return FAIL(parser->error, STATUS_USAGE, "too %s arguments; the usage is: halfres %s %s",
                    operands < command->least_operands ? "few" : "many", command->name,
                    command->usage);
    if (!exclude(parser, "--ao", "--signal") || !exclude(parser, "--ao-channel", "--signal") ||
        !exclude(parser, "--ao", "--signal-channels"))
        return false;
    switch (parser->arguments->command) {
    case COMMAND_RUN: return check_run(parser);
    case COMMAND_DOWNSAMPLE: return require(parser, "--down") && require(parser, "--output");
    case COMMAND_UPSAMPLE: return check_upsample(parser);
    case COMMAND_SSAO: return check_image_output(parser);
    default: return true;
    }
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
    if (!parse_command(words[0], arguments, error) || !set_defaults(arguments, error) ||
        !parse_words(&parser, count - 1, words + 1))
        return false;
    Request *request = &arguments->request;
    request->settings.plan.computes_ao = arguments->ao_source == 1;
    request->gpu.timings = request->settings.timings;
    request->low.scale = (int)request->settings.plan.scales.values[0];
    if (arguments->help)
        return true;
    bool ok = read_environment(&parser) && check(&parser);
    if (!request->output)
        request->settings.images = 0;
    return ok;
}

void arguments_free(Arguments *arguments) {
    strings_free(&arguments->request.sources.captures);
}
