// Takes the one array out of an .npz, which is a ZIP archive.
#include <libdeflate.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "io/formats/codecs.h"
#include "io/formats/raw.h"
#include "io/input.h"

// Offsets in the archive's last record, in its directory's entry, and in a member's own header.
enum { END_SIZE = 22, END_MEMBERS = 10, END_DIRECTORY = 16 };
enum { ENTRY_SIZE = 46, ENTRY_METHOD = 10, ENTRY_CRC = 16, ENTRY_PACKED = 20, ENTRY_UNPACKED = 24 };
enum { HEADER_SIZE = 30, HEADER_NAME = 26, HEADER_EXTRA = 28 };
enum { STORED = 0, DEFLATED = 8 };

static const size_t largest_array = (size_t)MAX_IMAGE_PIXELS * 32 + 4096;

static size_t number_at(const uint8_t *bytes, int size) {
    size_t number = 0;
    while (size--)
        number = number << 8 | bytes[size];
    return number;
}

static bool inflate_into(const uint8_t *packed, size_t size, uint8_t *out, size_t wanted) {
    struct libdeflate_decompressor *inflater = libdeflate_alloc_decompressor();
    bool ok = inflater && libdeflate_deflate_decompress(inflater, packed, size, out, wanted,
                                                        NULL) == LIBDEFLATE_SUCCESS;
    libdeflate_free_decompressor(inflater);
    return ok;
}

// False if it is damaged.
static bool unpack_member(const uint8_t *zip, size_t size, FILE *out) {
    size_t directory = number_at(zip + size - END_SIZE + END_DIRECTORY, 4);
    if (directory + ENTRY_SIZE > size)
        return false;
    const uint8_t *entry = zip + directory;
    size_t method = number_at(entry + ENTRY_METHOD, 2), packed = number_at(entry + ENTRY_PACKED, 4);
    size_t length = number_at(entry + ENTRY_UNPACKED, 4);
    size_t start = HEADER_SIZE + number_at(zip + HEADER_NAME, 2) + number_at(zip + HEADER_EXTRA, 2);
    uint8_t *array = start + packed <= size && length <= largest_array ? malloc(length + 1) : NULL;
    if (array && method == STORED && packed == length)
        memcpy(array, zip + start, length);
    else if (array && !(method == DEFLATED && inflate_into(zip + start, packed, array, length)))
        length = 0;
    bool ok = array && length &&
              libdeflate_crc32(0, array, length) == number_at(entry + ENTRY_CRC, 4) &&
              fwrite(array, length, 1, out) == 1 && fseek(out, 0, SEEK_SET) == 0;
    free(array);
    return ok;
}

static bool unpack(FILE *file, const char *path, FILE *out, Error *error) {
    size_t size = (size_t)raw_file_size(file);
    uint8_t *zip = size >= HEADER_SIZE + END_SIZE && size <= largest_array ? malloc(size) : NULL;
    bool whole =
        zip && fread(zip, size, 1, file) == 1 && memcmp(zip + size - END_SIZE, "PK\5\6", 4) == 0;
    size_t members = whole ? number_at(zip + size - END_SIZE + END_MEMBERS, 2) : 1;
    bool ok = whole && members == 1 && unpack_member(zip, size, out);
    free(zip);
    if (members != 1)
        return FAIL(
            error, STATUS_FILE,
            "%s: the archive holds %zu files, and only an .npz of one array is read; unzip it",
            path, members);
    return ok || FAIL(error, STATUS_FILE,
                      "%s: the archive is truncated or damaged; save it again, or unzip it", path);
}

FILE *npz_open(const char *path, Error *error) {
    FILE *file = input_open(path, error);
    if (!file)
        return NULL;
    int descriptor = memfd_create("npy", MFD_CLOEXEC);
    FILE *array = descriptor >= 0 ? fdopen(descriptor, "w+b") : NULL;
    if (!array && descriptor >= 0)
        close(descriptor);
    bool ok = (array || FAIL_MEMORY(error)) && unpack(file, path, array, error);
    fclose(file);
    if (!ok && array)
        fclose(array);
    return ok ? array : NULL;
}
