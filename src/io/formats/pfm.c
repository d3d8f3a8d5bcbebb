// Portable float maps: "Pf" or "PF", width, height, a scale whose sign gives the byte order, and
// then the rows from the bottom up.
#include <ctype.h>
#include <endian.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "io/formats/codecs.h"
#include "io/input.h"

enum { WORD_SIZE = 64 };

typedef struct {
    long width, height;
    int channels;
    bool little_endian;
} Header;

// Leaves the file after the one space character that ends the word, and returns that character.
static int read_word(FILE *file, char word[WORD_SIZE]) {
    int c = fgetc(file), length = 0;
    for (bool comment = false; c != EOF && (comment || c == '#' || isspace(c)); c = fgetc(file))
        comment = c == '#' || (comment && c != '\n');
    for (; c != EOF && !isspace(c) && length < WORD_SIZE - 1; c = fgetc(file))
        word[length++] = (char)c;
    word[length] = '\0';
    return c;
}

// Leaves the file at the first pixel.
static bool read_header(FILE *file, const char *path, Header *header, Error *error) {
    char words[4][WORD_SIZE];
    int last = 0;
    for (int i = 0; i < COUNT_OF(words); i++)
        last = read_word(file, words[i]);
    double scale = 0;
    struct stat status;
    if (!text_to_integer(words[1], &header->width) || !text_to_integer(words[2], &header->height) ||
        !text_to_number(words[3], &scale) || scale == 0 || !isfinite(scale) ||
        fstat(fileno(file), &status) != 0)
        return FAIL(error, STATUS_FILE, "%s: the PFM header is damaged; save the file again", path);
    if (!image_check_size(path, header->width, header->height, error))
        return false;
    header->channels = strcmp(words[0], "PF") == 0 ? 3 : 1;
    header->little_endian = scale < 0;
    long needed = header->width * header->height * header->channels * (long)sizeof(float);
    long present = status.st_size - ftell(file);
    // The line feed of a CRLF would shift every float by one byte.
    if (last == '\r' && present > needed) {
        int next = fgetc(file);
        if (next == '\n')
            present--;
        else
            ungetc(next, file);
    }
    if (present < needed || present > needed + 2)
        return FAIL(error, STATUS_FILE,
                    "%s: %s: %ld bytes of pixels where %ldx%ld needs %ld; save the file again",
                    path, present < needed ? "truncated" : "damaged", present, header->width,
                    header->height, needed);
    return true;
}

bool pfm_probe(ImageInfo *info, Error *error) {
    FILE *file = input_open(info->path, error);
    if (!file)
        return false;
    Header header;
    bool ok = read_header(file, info->path, &header, error);
    fclose(file);
    return ok && image_describe_plain(info, header.width, header.height, header.channels,
                                      SAMPLE_FLOAT, error);
}

static bool read_rows(FILE *file, const Header *header, const ImageRequest *request,
                      Plane *planes) {
    size_t length = (size_t)(header->width * header->channels);
    uint32_t *row = malloc(length * sizeof *row);
    int y = (int)header->height - 1;
    for (; row && y >= 0 && fread(row, sizeof *row, length, file) == length; y--)
        for (int i = 0; i < request->count; i++)
            for (long x = 0; x < header->width; x++) {
                uint32_t bits = row[x * header->channels + request->channels[i]];
                bits = header->little_endian ? le32toh(bits) : be32toh(bits);
                memcpy(&plane_row(&planes[i], y)[x], &bits, sizeof bits);
            }
    free(row);
    return y < 0;
}

bool pfm_read(const ImageInfo *info, const ImageRequest *request, Plane *planes, Error *error) {
    FILE *file = input_open(info->path, error);
    if (!file)
        return false;
    Header header;
    bool ok = read_header(file, info->path, &header, error);
    if (ok &&
        (header.width != info->display.width || header.height != info->display.height ||
         header.channels != info->channel_count || !read_rows(file, &header, request, planes)))
        ok = FAIL(error, STATUS_FILE, "%s: changed while it was read; run again", info->path);
    fclose(file);
    return ok;
}
