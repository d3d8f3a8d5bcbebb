#pragma once

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/text.h"
#include "io/input.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// The input as the product would decode a text file; null if it is not text.
static inline char *fuzz_text(const uint8_t *data, size_t size) {
    Error error;
    return input_decode_text("input", (const char *)data, size, &error);
}

// The input as a file in memory, for the caller to close.
static inline int fuzz_file(const uint8_t *data, size_t size, char path[32]) {
    int file = memfd_create("input", 0);
    if (file < 0 || write(file, data, size) != (ssize_t)size)
        abort();
    text_format(path, 32, "/proc/self/fd/%d", file);
    return file;
}

// Cuts `text` into at most `most` lines.
static inline int fuzz_lines(char *text, char **lines, int most) {
    int count = 0;
    while (text && count < most)
        lines[count++] = strsep(&text, "\n");
    return count;
}
