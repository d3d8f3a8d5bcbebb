#include "capture/files/sequence.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static bool read_number(const char **text, long *number) {
    char *end = NULL;
    if (!isdigit((unsigned char)**text))
        return false;
    *number = strtol(*text, &end, 10);
    *text = end;
    return *number < 1000000000;
}

static bool skip(const char **text, char expected) {
    bool found = **text == expected;
    *text += found;
    return found;
}

static bool read_range(const char **text, long *first, long *last, long *step) {
    *step = 1;
    if (!read_number(text, first))
        return false;
    *last = *first;
    if (skip(text, '-') &&
        (!read_number(text, last) || (skip(text, 'x') && !read_number(text, step))))
        return false;
    return *last >= *first && *step > 0 && (!**text || **text == ',');
}

bool sequence_parse(const char *text, FrameNumbers *frames, Error *error) {
    const char *rest = text;
    do {
        long first = 0, last = 0, step = 1;
        if (!read_range(&rest, &first, &last, &step))
            return FAIL(error, STATUS_USAGE,
                        "--frames '%s' is not a rising range; write it as 1-100 or 1,5,10-50x10",
                        text);
        long total = frames->count + (last - first) / step + 1;
        if (total > MAX_FRAMES)
            return FAIL(error, STATUS_USAGE, "--frames '%s' is over %d frames; split the batch",
                        text, MAX_FRAMES);
        int *numbers = realloc(frames->numbers, (size_t)total * sizeof *numbers);
        if (!numbers)
            return FAIL_MEMORY(error);
        frames->numbers = numbers;
        for (long number = first; number <= last; number += step)
            numbers[frames->count++] = (int)number;
    } while (skip(&rest, ','));
    return true;
}

// The length of the placeholder at `text`, 0 for none.
static size_t placeholder_at(const char *text, int *digits) {
    size_t hashes = strspn(text, "#");
    *digits = (int)hashes;
    if (text[0] != '%')
        return hashes;
    size_t width = strspn(text + 1, "0123456789");
    if (width > 2 || text[1 + width] != 'd')
        return 0;
    *digits = (int)strtol(text + 1, NULL, 10);
    return width + 2;
}

const char *sequence_placeholder(const char *path) {
    const char *last = NULL;
    for (int digits = 0; *path;) {
        size_t length = placeholder_at(path, &digits);
        last = length ? path : last;
        path += length ? length : 1;
    }
    return last;
}

bool sequence_expand(char out[PATH_SIZE], const char *path, int number, Error *error) {
    const char *last = sequence_placeholder(path);
    bool fits = true;
    out[0] = '\0';
    for (const char *at = path; *at && fits;) {
        int digits = 0;
        size_t length = placeholder_at(at, &digits);
        // An earlier lone '#' is part of a name, as in "take#2/depth_####.exr".
        if (length == 1 && at != last)
            length = 0;
        fits = length ? text_append(out, PATH_SIZE, "%0*d", digits, number)
                      : text_append(out, PATH_SIZE, "%c", *at);
        at += length ? length : 1;
    }
    return fits || FAIL(error, STATUS_FILE, "%.200s...: the path is too long; shorten it", path);
}
