// Reads files that are not images.
#pragma once

#include <stdio.h>

#include "base/error.h"

// Opens a regular file, and refuses folders and pipes, which cannot be read twice.
FILE *input_open(const char *path, Error *error);

// A text file ("-" is standard input) as UTF-8, for the caller to free.
char *input_read_text(const char *path, Error *error);

// Turns UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, into plain UTF-8.
char *input_decode_text(const char *name, const char *bytes, size_t size, Error *error);
