#include "job/run/input_sums.h"

#include <stdlib.h>

#include "base/memory.h"
#include "capture/low_buffers.h"
#include "io/checksum.h"

// `part` says what the file is to the frame.
static void add_file(uint32_t *all, const char *part, const char *path, InputFiles *files) {
    char absolute[PATH_SIZE];
    uint32_t own = 0;
    if (!checksum_file(&own, path)) // the frame fails when it is decoded
        return;
    *all = checksum_bytes(checksum_text(*all, part), &own, sizeof own);
    InputFile *file = APPEND(files->items, files->count);
    if (file)
        *file = (InputFile){copy_text(path), copy_text(realpath(path, absolute) ? absolute : path),
                            own};
}

static void add_folder(uint32_t *all, const char *folder, InputFiles *files) {
    Strings names = {0};
    Error ignored;
    char path[PATH_SIZE];
    if (path_is_folder(folder))
        path_list(folder, &names, &ignored);
    for (int i = 0; i < names.count; i++)
        if (path_join(path, folder, names.items[i], &ignored) && !path_is_folder(path))
            add_file(all, names.items[i], path, files);
    strings_free(&names);
}

uint32_t input_sums_take(const Source *source, const Capture *capture, InputFiles *files) {
    const char *low = source_extra(source, EXTRA_LOW_FOLDER);
    char far[PATH_SIZE];
    uint32_t all = 0;
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (capture->inputs[role].present)
            add_file(&all, roles[role].name, capture->inputs[role].info.path, files);
    if (capture->camera.has_file)
        add_file(&all, "camera", capture->camera.path, files);
    if (low && path_join(far, low, FAR_FOLDER, &(Error){0})) {
        add_folder(&all, low, files);
        add_folder(&all, far, files);
    }
    for (int i = 0; i < MAX_EXTRAS; i++)
        if (i != EXTRA_LOW_FOLDER && source_extra(source, i)) {
            all = checksum_bytes(all, &i, sizeof i); // which option it is for
            add_file(&all, "engine", source_extra(source, i), files);
        }
    return all;
}

const char *input_sums_find_changed(const InputFiles *files, int *unreached) {
    for (const InputFile *file = files->items; file && file < files->items + files->count; file++) {
        // The path as given serves where the whole tree has moved.
        const char *path = path_exists(file->absolute) ? file->absolute : file->path;
        uint32_t checksum = 0;
        if (!checksum_file(&checksum, path))
            ++*unreached;
        else if (checksum != file->checksum)
            return path;
    }
    return NULL;
}
