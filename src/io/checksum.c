#include "io/checksum.h"

#include <libdeflate.h>
#include <string.h>

#include "io/input.h"

uint32_t checksum_bytes(uint32_t checksum, const void *bytes, size_t size) {
    return libdeflate_crc32(checksum, bytes, size);
}

uint32_t checksum_text(uint32_t checksum, const char *text) {
    return checksum_bytes(checksum, text, strlen(text) + 1);
}

bool checksum_file(uint32_t *checksum, const char *path) {
    Error ignored;
    FILE *file = input_open(path, &ignored);
    if (!file)
        return false;
    char block[1 << 16];
    for (size_t size; (size = fread(block, 1, sizeof block, file));)
        *checksum = checksum_bytes(*checksum, block, size);
    bool ok = !ferror(file);
    fclose(file);
    return ok;
}
