#include "capture/files/sources.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "capture/files/numbered.h"
#include "capture/files/sequence.h"
#include "io/image.h"
#include "io/input.h"

enum { LONGEST_NAME = 200 };

static char *trim(char *line) {
    line += strspn(line, " \t");
    size_t length = strlen(line);
    while (length && strchr(" \t", line[length - 1]))
        line[--length] = '\0';
    if (length >= 2 && line[0] == '"' && line[length - 1] == '"') {
        line[length - 1] = '\0';
        line++;
    }
    return line;
}

bool sources_parse_list(char *text, const char *folder, Strings *captures, Error *error) {
    char *rest = NULL, beside[PATH_SIZE];
    for (char *line = strtok_r(text, "\r\n", &rest); line; line = strtok_r(NULL, "\r\n", &rest)) {
        if (!path_exists(line))
            line = trim(line);
        if (!path_exists(line)) {
            bool comment = line[0] == '#' && strncmp(line, "###", 3) != 0;
            if (!line[0] || comment)
                continue;
            for (char *slash = line; (slash = strchr(slash, '\\'));)
                *slash = '/';
        }
        bool is_beside = !path_exists(line) && line[0] != '/' &&
                         path_join(beside, folder, line, error) && path_exists(beside);
        if (!strings_add(captures, is_beside ? beside : line, error))
            return false;
    }
    return true;
}

static bool read_list(const char *path, Strings *captures, Error *error) {
    char *text = input_read_text(path, error), folder[PATH_SIZE];
    path_parent(folder, path);
    int before = captures->count;
    bool ok = text && sources_parse_list(text, folder, captures, error);
    free(text);
    return ok &&
           (captures->count > before ||
            FAIL(error, STATUS_FILE, "%s: the list is empty; give one capture per line", path));
}

// A folder's name or a file's stem. A frame of a sequence is named by the part that is numbered.
static bool name_after(const char *pattern, const int *number, char name[NAME_SIZE], Error *error) {
    char path[PATH_SIZE], cut[PATH_SIZE], real[PATH_SIZE];
    const char *placeholder = number ? sequence_placeholder(pattern) : NULL;
    size_t length = placeholder ? (size_t)(strchrnul(placeholder, '/') - pattern) : strlen(pattern);
    while (length > 1 && pattern[length - 1] == '/')
        length--;
    text_format(placeholder ? cut : path, PATH_SIZE, "%.*s", (int)length, pattern);
    if (placeholder && !sequence_expand(path, cut, *number, error))
        return false;
    const char *last = path_name(path);
    if ((strcmp(last, ".") == 0 || strcmp(last, "..") == 0) && realpath(path, real))
        last = path_name(real);
    if (image_has_extension(last) && !path_is_folder(path))
        path_stem(name, last);
    else
        text_format(name, NAME_SIZE, "%s", last);
    name[LONGEST_NAME] = '\0';
    text_make_printable(name, '_');
    if (!name[strspn(name, ".")])
        text_format(name, NAME_SIZE, "frame");
    return true;
}

static bool copy_path(char **out, const char *pattern, const int *number, Error *error) {
    char path[PATH_SIZE];
    if (!pattern)
        return true;
    if (!number && sequence_placeholder(pattern) && !path_exists(pattern) &&
        (strstr(pattern, "##") || strstr(pattern, "%0")))
        return FAIL(error, STATUS_USAGE, "%s is a sequence; add its range, as in --frames 1-100",
                    pattern);
    if (number && !sequence_expand(path, pattern, *number, error))
        return false;
    *out = strdup(number ? path : pattern);
    return *out || FAIL_MEMORY(error);
}

// The path that a frame is named after: the first that is numbered, else the capture or the depth.
static const char *naming_path(const SourceParams *params, const char *capture) {
    if (params->frames && !(capture && sequence_placeholder(capture)))
        for (Role role = 0; role < ROLE_COUNT; role++)
            if (params->files[role] && sequence_placeholder(params->files[role]))
                return params->files[role];
    return capture ? capture : params->files[ROLE_DEPTH];
}

bool source_join(char out[PATH_SIZE], const Source *source, const char *name, Error *error) {
    const char *path = source_path(source);
    char parent[PATH_SIZE];
    path_parent(parent, path);
    return path_join(out, path_is_folder(path) ? path : parent, name, error);
}

static bool find_extra(Source *source, int index, const char *pattern, const int *number,
                       Error *error) {
    char inside[PATH_SIZE];
    if (!source->extras && !(source->extras = calloc(MAX_EXTRAS, sizeof(char *))))
        return FAIL_MEMORY(error);
    char **path = &source->extras[index];
    if (!copy_path(path, pattern, number, error) || !source_join(inside, source, *path, error))
        return false;
    if (**path == '/' || (!path_exists(inside) && path_exists(*path)))
        return true;
    free(*path);
    *path = strdup(inside);
    return *path || FAIL_MEMORY(error);
}

static bool fill_files(Source *source, const SourceParams *params, const int *number,
                       Error *error) {
    bool ok = true;
    for (Role role = 0; ok && role < ROLE_COUNT; role++)
        ok = copy_path(&source->files[role], params->files[role], number, error);
    for (int i = 0; ok && i < MAX_EXTRAS; i++)
        ok = !params->extras[i] || find_extra(source, i, params->extras[i], number, error);
    return ok && copy_path(&source->camera, params->camera, number, error);
}

static bool fill_source(Source *source, const SourceParams *params, const char *capture,
                        const int *number, Error *error) {
    const char *naming = naming_path(params, capture);
    if (number && !sequence_placeholder(naming))
        return FAIL(error, STATUS_USAGE, "--frames needs #### or %%04d in a path; %s has neither",
                    naming);
    char name[NAME_SIZE] = "";
    if (!name_after(naming, number, name, error))
        return false;
    source->name = strdup(name);
    return (source->name || FAIL_MEMORY(error)) &&
           copy_path(&source->capture, capture, number, error) &&
           fill_files(source, params, number, error);
}

typedef struct {
    const char *name;
    int repeats;
} UsedName;

// Without regard to case, for file systems that have none.
static int by_name(const void *a, const void *b) {
    return strcasecmp(((const UsedName *)a)->name, ((const UsedName *)b)->name);
}

static void keep(void *entry) {
    (void)entry;
}

// A repeated name gets "-2", "-3" and so on, as does one that the report's own files could have.
static bool make_names_unique(Sources *sources, Error *error) {
    UsedName *used = calloc((size_t)sources->count + 1, sizeof *used);
    void *tree = NULL;
    bool ok = used;
    for (int i = 0; ok && i < sources->count; i++) {
        char **name = &sources->items[i].name, fresh[NAME_SIZE];
        UsedName reserved = {0}, probe = {.name = *name};
        UsedName **found = tfind(&probe, &tree, by_name), *first = found ? *found : NULL;
        if (!first && strncasecmp(*name, "report", 6) == 0 && text_ends_with(*name, ".json"))
            first = &reserved;
        if (first) {
            probe.name = fresh;
            do
                text_format(fresh, sizeof fresh, "%s-%d", *name, 2 + first->repeats++);
            while (tfind(&probe, &tree, by_name));
            free(*name);
            *name = strdup(fresh);
        }
        used[i].name = *name;
        ok = *name && tsearch(&used[i], &tree, by_name);
    }
    tdestroy(tree, keep);
    free(used);
    return ok || FAIL_MEMORY(error);
}

static bool is_wanted(const FrameNumbers *frames, const char *digits) {
    for (int i = 0; i < frames->count; i++)
        if (frames->numbers[i] == strtol(digits, NULL, 10))
            return true;
    return !frames->count;
}

static bool add_numbered(const SourceParams *params, const char *folder, const Strings *numbers,
                         const FrameNumbers *frames, Sources *sources, Error *error) {
    int before = sources->count;
    for (int i = 0; i < numbers->count; i++) {
        char name[2 * NAME_SIZE], base[NAME_SIZE];
        int number = (int)strtol(numbers->items[i], NULL, 10);
        if (!is_wanted(frames, numbers->items[i]))
            continue;
        Source *source = APPEND(sources->items, sources->count);
        if (!(source || FAIL_MEMORY(error)) || !name_after(folder, NULL, base, error))
            return false;
        text_format(name, sizeof name, "%s.%.20s", base, numbers->items[i]);
        *source =
            (Source){copy_text(name), copy_text(folder), .number = copy_text(numbers->items[i])};
        if (!(!memory_was_lost() || FAIL_MEMORY(error)) ||
            !fill_files(source, params, &number, error))
            return false;
    }
    return sources->count > before ||
           FAIL(error, STATUS_USAGE, "%s: holds none of --frames %s; its frames run from %s to %s",
                folder, params->frames, numbers->items[0], numbers->items[numbers->count - 1]);
}

static bool add_capture(const SourceParams *params, const char *capture, const FrameNumbers *frames,
                        Sources *sources, Error *error) {
    Strings numbers = {0};
    bool may_hold_several = params->takes_sequences && capture && !params->files[ROLE_DEPTH];
    bool ok = !may_hold_several || numbered_frames(capture, &numbers, error);
    if (ok && numbers.count)
        ok = add_numbered(params, capture, &numbers, frames, sources, error);
    for (int i = 0; ok && !numbers.count && i < max_int(frames->count, 1); i++) {
        Source *source = APPEND(sources->items, sources->count);
        ok =
            (source || FAIL_MEMORY(error)) &&
            fill_source(source, params, capture, frames->count ? &frames->numbers[i] : NULL, error);
    }
    strings_free(&numbers);
    return ok;
}

static bool expand(const SourceParams *params, const Strings *captures, const FrameNumbers *frames,
                   Sources *sources, Error *error) {
    if (!captures->count && !params->files[ROLE_DEPTH])
        return FAIL(error, STATUS_USAGE,
                    "no capture given; name a folder or a multi-layer EXR, or use --depth FILE");
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (captures->count > 1 && params->files[role])
            return FAIL(error, STATUS_USAGE,
                        "--%s names one frame's file, but there are %d captures; run them one by "
                        "one, or as a sequence with --frames",
                        roles[role].name, captures->count);
    int each = max_int(frames->count, 1);
    long total = (long)max_int(captures->count, 1) * each;
    if (total > MAX_FRAMES)
        return FAIL(error, STATUS_USAGE, "%ld frames are over the limit of %d; split the batch",
                    total, MAX_FRAMES);
    for (int i = 0; i < max_int(captures->count, 1); i++)
        if (!add_capture(params, captures->count ? captures->items[i] : NULL, frames, sources,
                         error))
            return false;
    return make_names_unique(sources, error);
}

bool sources_collect(const SourceParams *params, Sources *sources, Error *error) {
    *sources = (Sources){0};
    Strings captures = {0};
    FrameNumbers frames = {0};
    bool ok = !params->frames || sequence_parse(params->frames, &frames, error);
    for (int i = 0; ok && i < params->captures.count; i++)
        ok = strings_add(&captures, params->captures.items[i], error);
    ok = ok && (!params->list || read_list(params->list, &captures, error)) &&
         expand(params, &captures, &frames, sources, error);
    free(frames.numbers);
    strings_free(&captures);
    return ok;
}

void sources_free(Sources *sources) {
    for (int i = 0; i < sources->count; i++) {
        free(sources->items[i].name);
        free(sources->items[i].capture);
        free(sources->items[i].camera);
        free(sources->items[i].number);
        for (int j = 0; sources->items[i].extras && j < MAX_EXTRAS; j++)
            free(sources->items[i].extras[j]);
        free((void *)sources->items[i].extras);
        for (Role role = 0; role < ROLE_COUNT; role++)
            free(sources->items[i].files[role]);
    }
    free(sources->items);
    *sources = (Sources){0};
}
