// Turns a command line into a request.
#pragma once

#include "options.h"

// `words` leaves out the program's name, and must outlive `arguments`, which the caller frees
// whether or not this succeeds.
bool arguments_parse(int count, char *const *words, Arguments *arguments, Error *error);
void arguments_free(Arguments *arguments);
