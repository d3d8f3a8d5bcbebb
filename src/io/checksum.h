// CRC-32s that tell whether files and settings have changed. Each continues a checksum.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

uint32_t checksum_bytes(uint32_t checksum, const void *bytes, size_t size);

// The terminator counts, so that "a", "bc" differs from "ab", "c".
uint32_t checksum_text(uint32_t checksum, const char *text);

// False if the file cannot be read.
bool checksum_file(uint32_t *checksum, const char *path);
