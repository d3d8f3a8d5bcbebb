#include "capture/files/numbered.h"

#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "base/plane.h"
#include "capture/files/channels.h"

static const char digit_set[] = "0123456789";

bool numbered_as(const char *name, const char *digits) {
    for (size_t length = 0; *(name += strcspn(name, digit_set)); name += length) {
        length = strspn(name, digit_set);
        if (length == strlen(digits) && strncmp(name, digits, length) == 0)
            return true;
    }
    return false;
}

// Where two names differ by one run of digits and nothing else, that run's start; else -1.
static int place_of_number(const char *a, const char *b) {
    size_t at = 0;
    while (a[at] && a[at] == b[at])
        at++;
    while (at && strchr(digit_set, a[at - 1]))
        at--;
    size_t in_a = strspn(a + at, digit_set), in_b = strspn(b + at, digit_set);
    return in_a && in_b && strcmp(a + at + in_a, b + at + in_b) == 0 ? (int)at : -1;
}

static int by_number(const void *first, const void *second) {
    return strverscmp(*(const char *const *)first, *(const char *const *)second);
}

// `leaders` has a file for each frame. Short numbers must be on other files too, since depth24 and
// depth32 are one frame.
static bool take_numbers(const Strings *leaders, const Strings *dumps, Strings *numbers,
                         Error *error) {
    bool ok = true, is_sequence = leaders->count > 1;
    for (int i = 0; ok && is_sequence && i < leaders->count; i++) {
        const char *name = leaders->items[i];
        int at = place_of_number(name, leaders->items[i ? 0 : 1]), sharing = 0;
        char digits[NAME_SIZE];
        text_format(digits, sizeof digits, "%.*s", at < 0 ? 0 : (int)strspn(name + at, digit_set),
                    name + max_int(at, 0));
        for (int j = 0; strlen(digits) < 3 && j < dumps->count; j++)
            sharing +=
                numbered_as(dumps->items[j], digits) && name_role(dumps->items[j]) != ROLE_DEPTH;
        is_sequence = at >= 0 && (strlen(digits) >= 3 || sharing);
        ok = strings_add(numbers, digits, error);
    }
    if (ok && is_sequence)
        qsort((void *)numbers->items, (size_t)numbers->count, sizeof(char *), by_number);
    else
        strings_free(numbers);
    return ok;
}

// Multi-layer frames each have a depth channel, and the render targets of one frame do not.
static bool are_whole_frames(const char *folder, const Strings *names) {
    enum { MOST_OPENED = 16 };
    int count = min_int(names->count, MOST_OPENED), lacking = 0;
    for (int i = 0; i < count; i++) {
        char path[PATH_SIZE];
        ImageInfo info = {0};
        ImageRequest request = {0};
        Error ignored;
        lacking += path_join(path, folder, names->items[i], &ignored) &&
                   image_probe(path, &info, &ignored) && info.channel_count <= MAX_CHANNELS &&
                   channels_find(&info, ROLE_DEPTH, false, &request, &ignored) == SEARCH_ABSENT;
        image_info_free(&info);
    }
    return 2 * lacking < count;
}

// The leaders are the depth files of one kind, or where no name tells a role, every EXR.
bool numbered_frames(const char *folder, Strings *numbers, Error *error) {
    Strings names = {0}, dumps = {0}, leaders = {0};
    const char *first_depth = NULL;
    bool ok = true;
    *numbers = (Strings){0};
    if (path_is_folder(folder))
        path_list(folder, &names, &(Error){0}); // a failure is reported when the frame is read
    for (int i = 0; ok && i < names.count; i++) {
        const char *name = names.items[i];
        if (!name_may_be_dump(name))
            continue;
        ok = strings_add(&dumps, name, error);
        if (name_role(name) == ROLE_DEPTH &&
            (!first_depth || name_preference(name) > name_preference(first_depth)))
            first_depth = name;
    }
    for (int i = 0; ok && i < dumps.count; i++) {
        const char *name = dumps.items[i];
        if (first_depth ? name_role(name) == ROLE_DEPTH &&
                              name_preference(name) == name_preference(first_depth)
                        : text_ends_with(name, ".exr"))
            ok = strings_add(&leaders, name, error);
    }
    if (ok && (first_depth || are_whole_frames(folder, &leaders)))
        ok = take_numbers(&leaders, &dumps, numbers, error);
    strings_free(&names);
    strings_free(&dumps);
    strings_free(&leaders);
    return ok;
}
