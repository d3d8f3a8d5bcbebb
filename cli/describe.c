// A build tool: prints the manual page, the command reference or bash completion from the table.
#include <string.h>

#include "base/version.h"
#include "help.h"

static void put_roff(const char *before, const char *text, const char *after) {
    fputs(before, stdout);
    for (; *text; text++)
        printf("%s%c", *text == '-' ? "\\" : "", *text);
    fputs(after, stdout);
}

// The reference lists once the options that three commands or more take.
static bool is_shared(const Option *option) {
    return __builtin_popcount(option->commands) >= 3;
}

static void put_options(CommandId id, bool with_shared,
                        void (*put)(const char *synopsis, const char *description)) {
    for (const Option *option = options; option->name; option++) {
        char synopsis[NAME_SIZE], description[MESSAGE_SIZE];
        help_synopsis(option, synopsis);
        help_description(option, description);
        if (option_applies(option, id) && (with_shared || !is_shared(option)))
            put(synopsis, description);
    }
}

static void put_manual_option(const char *synopsis, const char *description) {
    put_roff(".TP\n\\fB", synopsis, "\\fR\n");
    put_roff("", description, ".\n");
}

static void put_manual(void) {
    puts(".TH HALFRES 1 \"\" \"halfres " HALFRES_VERSION "\"\n.nh\n.ad l\n.SH NAME");
    put_roff("halfres \\- ", program_summary, "\n.SH SYNOPSIS\n");
    for (CommandId id = 0; id < COMMAND_COUNT; id++) {
        printf("\\fBhalfres %s\\fR ", commands[id].name);
        put_roff("", commands[id].usage, "\n.br\n");
    }
    put_roff("\\fBhalfres \\-\\-version\\fR\n.SH DESCRIPTION\n", capture_help, "\n.SH COMMANDS\n");
    for (CommandId id = 0; id < COMMAND_COUNT; id++) {
        printf(".SS %s\n%s.\n", commands[id].name, commands[id].summary);
        put_options(id, true, put_manual_option);
        for (int i = 0; i < MAX_EXAMPLES && commands[id].examples[i]; i++)
            put_roff(i ? ".br\n" : ".TP\nExamples\n", commands[id].examples[i], "\n");
    }
    put_roff(".SH EXIT STATUS\n", exit_status_help, "\n");
    put_roff(".SH ENVIRONMENT\n", environment_help, "\n");
    puts(".SH SEE ALSO\nThe pages in share/doc/halfres under the installation's prefix.");
}

static void put_reference_option(const char *synopsis, const char *description) {
    printf("| `%s` | %s |\n", synopsis, description);
}

static void put_shared_options(void) {
    puts("\n## Shared options\n\n| Option | For | Meaning |\n|---|---|---|");
    for (const Option *option = options; option->name; option++) {
        char synopsis[NAME_SIZE], description[MESSAGE_SIZE], takers[NAME_SIZE] = "";
        help_synopsis(option, synopsis);
        help_description(option, description);
        for (CommandId id = 0; id < COMMAND_COUNT; id++)
            if (option_applies(option, id))
                text_list_add(takers, sizeof takers, commands[id].name);
        if (is_shared(option))
            printf("| `%s` | %s | %s |\n", synopsis,
                   __builtin_popcount(option->commands) == COMMAND_COUNT ? "All" : takers,
                   description);
    }
}

static void put_reference(void) {
    printf(
        "# Commands\n\n<!-- Written by `make docs` from cli/options.c. -->\n\n%s\n"
        "Every command prints its result on standard output; warnings, errors and progress go to "
        "standard error. Options that several commands take are "
        "[listed once](#shared-options).\n\nExit status: %s\n\n%s\n",
        capture_help, exit_status_help, environment_help);
    for (CommandId id = 0; id < COMMAND_COUNT; id++) {
        const Command *command = &commands[id];
        printf("\n## %s\n\n`halfres %s %s`\n\n%s.\n", command->name, command->name, command->usage,
               command->summary);
        for (const Option *option = options; option->name; option++)
            if (option_applies(option, id) && !is_shared(option)) {
                puts("\n| Option | Meaning |\n|---|---|");
                break;
            }
        put_options(id, false, put_reference_option);
        puts("\n```sh");
        for (int i = 0; i < MAX_EXAMPLES && command->examples[i]; i++)
            puts(command->examples[i]);
        puts("```");
    }
    put_shared_options();
}

static void put_completion_cases(CommandId id) {
    const char *command = commands[id].name;
    for (const Option *option = options; option->name; option++) {
        if (!option_applies(option, id) || !option->value || option->kind == VALUE_PATH ||
            option->kind == VALUE_EXPORT || option->kind == VALUE_PATHS)
            continue;
        printf("    %s:%s) words='", command, option->name);
        for (int i = 0; option_word(option, i); i++)
            printf("%s ", option_word(option, i));
        puts("'; compopt +o default 2>/dev/null ;;");
    }
    printf("    %s:*) [[ $current == -* ]] && words='", command);
    for (const Option *option = options; option->name; option++)
        if (option_applies(option, id))
            printf("%s ", option->name);
    puts("' ;;");
}

static void put_completion(void) {
    puts("# shellcheck shell=bash\n_halfres() {\n"
         "    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}\n"
         "    local command=${COMP_WORDS[1]} words='' chosen=''\n"
         "    ((COMP_CWORD == 1)) && command=''\n"
         "    [[ $current == *,* ]] && chosen=${current%,*},\n"
         "    case $command:$previous in");
    printf("    :* | help:*) words='--help --version");
    for (CommandId id = 0; id < COMMAND_COUNT; id++)
        printf(" %s", commands[id].name);
    puts("' ;;");
    for (CommandId id = 0; id < COMMAND_COUNT; id++)
        put_completion_cases(id);
    puts(
        "    esac\n"
        "    mapfile -t COMPREPLY < <(compgen -P \"$chosen\" -W \"$words\" -- \"${current##*,}\")\n"
        "}\ncomplete -o default -F _halfres halfres");
}

// The options of `run` that decide results, for the tests to walk.
static void put_deciding(void) {
    for (const Option *option = options; option->name; option++)
        if (option_applies(option, COMMAND_RUN) && option->decides <= DECIDES_RESULTS)
            puts(option->name);
}

int main(int count, char **words) {
    const char *what = count == 2 ? words[1] : "";
    if (strcmp(what, "manual") == 0)
        put_manual();
    else if (strcmp(what, "reference") == 0)
        put_reference();
    else if (strcmp(what, "completion") == 0)
        put_completion();
    else if (strcmp(what, "deciding") == 0)
        put_deciding();
    else
        return fputs("usage: describe manual|reference|completion|deciding\n", stderr),
               STATUS_USAGE;
    return fflush(stdout) == 0 ? STATUS_DONE : STATUS_FILE;
}
