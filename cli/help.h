#pragma once

#include <stdio.h>

#include "options.h"

// For one command, or for the program with COMMAND_COUNT.
void help_print(FILE *out, CommandId command);

// Such as "-o, --output DIR".
void help_synopsis(const Option *option, char text[NAME_SIZE]);

// The option's help, with the words that it accepts and its default.
void help_description(const Option *option, char text[MESSAGE_SIZE]);
