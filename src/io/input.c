#include "io/input.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const size_t largest_text = (size_t)1 << 30;

static void explain_errno(const char *path, Error *error) {
    error_set(error, STATUS_FILE, "%s: cannot be read: %s; check the %s", path, strerror(errno),
              errno == EACCES ? "permissions" : "path");
}

FILE *input_open(const char *path, Error *error) {
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        error_set(error, STATUS_FILE, "%s: is a %s; name a file", path,
                  S_ISDIR(status.st_mode) ? "folder" : "pipe or device");
        return NULL;
    }
    FILE *file = fopen(path, "rb");
    if (!file)
        explain_errno(path, error);
    return file;
}

// Without a mark, the zero bytes of an ASCII first character give a wide encoding away.
static const char *wide_encoding(const unsigned char *bytes, size_t size) {
    if (size >= 4 && size % 4 == 0 && !bytes[2] && !bytes[3])
        return "UTF-32LE";
    if (size >= 4 && size % 4 == 0 && !bytes[0] && !bytes[1])
        return "UTF-32BE";
    if (size >= 2 && ((bytes[0] == 0xff && bytes[1] == 0xfe) || !bytes[1]))
        return "UTF-16LE";
    if (size >= 2 && ((bytes[0] == 0xfe && bytes[1] == 0xff) || !bytes[0]))
        return "UTF-16BE";
    return NULL;
}

static bool convert(const char *encoding, const char *bytes, size_t size, char *out,
                    size_t *length) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    char *from = (char *)bytes, *to = out;
    size_t room = 2 * size;
    bool ok = iconv(converter, &from, &size, &to, &room) != (size_t)-1;
    iconv_close(converter);
    *length = (size_t)(to - out);
    return ok;
}

char *input_decode_text(const char *name, const char *bytes, size_t size, Error *error) {
    const char *encoding = wide_encoding((const unsigned char *)bytes, size);
    char *text = malloc((encoding ? 2 * size : size) + 1);
    if (!text) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    size_t length = size;
    if (!encoding)
        memcpy(text, bytes, size);
    if ((encoding && !convert(encoding, bytes, size, text, &length)) || memchr(text, 0, length)) {
        error_set(error, STATUS_FILE, "%s: not a text file; save it as UTF-8", name);
        free(text);
        return NULL;
    }
    while (length && text[length - 1] == '\x1a') // the end mark of DOS tools
        length--;
    text[length] = '\0';
    while (strncmp(text, "\xef\xbb\xbf", 3) == 0)
        memmove(text, text + 3, strlen(text + 3) + 1);
    return text;
}

static char *read_all(FILE *file, size_t *size) {
    char *bytes = NULL;
    for (size_t capacity = 1 << 16; capacity <= largest_text; capacity *= 2) {
        char *grown = realloc(bytes, capacity);
        if (!grown)
            break;
        bytes = grown;
        *size += fread(bytes + *size, 1, capacity - *size, file);
        if (ferror(file))
            break;
        if (*size < capacity)
            return bytes;
        errno = EFBIG;
    }
    free(bytes);
    return NULL;
}

char *input_read_text(const char *path, Error *error) {
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    size_t size = 0;
    char *bytes = file ? read_all(file, &size) : NULL;
    if (!bytes)
        explain_errno(path, error);
    if (file && file != stdin)
        fclose(file);
    char *text = bytes ? input_decode_text(path, bytes, size, error) : NULL;
    free(bytes);
    return text;
}
