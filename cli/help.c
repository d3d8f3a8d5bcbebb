#include "help.h"

#include <string.h>

enum { LINE_WIDTH = 100, HELP_COLUMN = 28 };

void help_synopsis(const Option *option, char text[NAME_SIZE]) {
    const char *letter = strcmp(option->name, "--output") == 0 ? "-o, "
                         : strcmp(option->name, "--help") == 0 ? "-h, "
                                                               : "";
    text_format(text, NAME_SIZE, "%s%s%s%s", letter, option->name, option->value ? " " : "",
                option->value ? option->value : "");
}

void help_description(const Option *option, char text[MESSAGE_SIZE]) {
    text_format(text, MESSAGE_SIZE, "%s", option->help);
    for (int i = 0; option_word(option, i); i++)
        text_append(text, MESSAGE_SIZE, "%s %s", i ? "," : ". Choices:", option_word(option, i));
    if (option->fallback)
        text_append(text, MESSAGE_SIZE, " (default %s)", option->fallback);
}

// The cursor is at `indent` already.
static void print_wrapped(FILE *out, const char *text, int indent) {
    for (int column = indent; *text; text += strspn(text, " ")) {
        int length = (int)strcspn(text, " ");
        if (column > indent && column + 1 + length > LINE_WIDTH)
            column = fprintf(out, "\n%*s", indent, "") - 1;
        column += fprintf(out, "%s%.*s", column > indent ? " " : "", length, text);
        text += length;
    }
    fputc('\n', out);
}

static void print_overview(FILE *out) {
    fprintf(out, "halfres: %s\n\nUsage: halfres COMMAND [OPTIONS]\n\nCommands:\n", program_summary);
    for (CommandId id = 0; id < COMMAND_COUNT; id++)
        fprintf(out, "  %-12s%s\n", commands[id].name, commands[id].summary);
    fprintf(out, "\n%s\n\nExamples:\n  %s\n  %s\n\n", capture_help,
            commands[COMMAND_RUN].examples[0], commands[COMMAND_INSPECT].examples[0]);
    fputs("'halfres COMMAND --help' shows a command's options, and 'halfres --version' the "
          "version.\n\nExit status: ",
          out);
    print_wrapped(out, exit_status_help, (int)strlen("Exit status: "));
}

void help_print(FILE *out, CommandId id) {
    if (id == COMMAND_COUNT) {
        print_overview(out);
        return;
    }
    const Command *command = &commands[id];
    fprintf(out, "Usage: halfres %s %s\n\n%s.\n", command->name, command->usage, command->summary);
    if (strstr(command->usage, "CAPTURE"))
        fprintf(out, "%s\n", capture_help);
    fputs("\nOptions:\n", out);
    for (const Option *option = options; option->name; option++) {
        if (!option_applies(option, id))
            continue;
        char synopsis[NAME_SIZE], description[MESSAGE_SIZE];
        help_synopsis(option, synopsis);
        help_description(option, description);
        fprintf(out, "  %-*s", HELP_COLUMN - 2, synopsis);
        print_wrapped(out, description, HELP_COLUMN);
    }
    fputs("\nExamples:\n", out);
    for (int i = 0; i < MAX_EXAMPLES && command->examples[i]; i++)
        fprintf(out, "  %s\n", command->examples[i]);
}
