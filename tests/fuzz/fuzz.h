#pragma once

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "io/input.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// The input as the product would decode a text file; null if it is not text.
static inline char *fuzz_text(const uint8_t *data, size_t size) {
    Error error;
    return input_decode_text("input", (const char *)data, size, &error);
}

// Cuts `text` into at most `most` lines.
static inline int fuzz_lines(char *text, char **lines, int most) {
    int count = 0;
    while (text && count < most)
        lines[count++] = strsep(&text, "\n");
    return count;
}
