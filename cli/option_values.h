#pragma once

#include "options.h"

// Stores an option's value in `arguments`, which keeps pointers to `text`. A list that is given
// again, with `append`, grows.
bool option_parse(const Option *option, const char *text, bool append, Arguments *arguments,
                  Error *error);

// For zeroed arguments that have their command.
bool option_set_defaults(Arguments *arguments, Error *error);
