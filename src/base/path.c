#include "base/path.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

bool path_join(char out[PATH_SIZE], const char *folder, const char *name, Error *error) {
    const char *slash = !folder[0] || text_ends_with(folder, "/") ? "" : "/";
    return text_format(out, PATH_SIZE, "%s%s%s", folder, slash, name) ||
           FAIL(error, STATUS_FILE, "%.200s...: the path is too long; use a shorter one", folder);
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

void path_parent(char out[PATH_SIZE], const char *path) {
    int length = (int)(path_name(path) - path);
    if (length)
        text_format(out, PATH_SIZE, "%.*s", length > 1 ? length - 1 : 1, path);
    else
        text_format(out, PATH_SIZE, ".");
}

void path_stem(char out[NAME_SIZE], const char *path) {
    text_format(out, NAME_SIZE, "%s", path_name(path));
    char *dot = strrchr(out, '.');
    if (dot && dot != out)
        *dot = '\0';
}

bool path_exists(const char *path) {
    struct stat status;
    return stat(path, &status) == 0;
}

bool path_same(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool path_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool path_list(const char *folder, Strings *names, Error *error) {
    DIR *listing = opendir(folder);
    if (!listing)
        return FAIL(error, STATUS_FILE, "%s: cannot list the folder: %s; check the path", folder,
                    strerror(errno));
    bool ok = true;
    for (const struct dirent *entry; ok && (entry = readdir(listing));)
        if (entry->d_name[0] != '.')
            ok = strings_add(names, entry->d_name, error);
    closedir(listing);
    strings_sort(names);
    return ok;
}

bool path_is_within(const char *path, const char *folder) {
    char place[PATH_SIZE], parent[PATH_SIZE];
    text_format(place, sizeof place, "%s", path);
    for (bool resolved = false; !path_same(place, folder); memcpy(place, parent, sizeof place)) {
        if (!resolved && realpath(place, parent)) {
            resolved = true;
            continue;
        }
        path_parent(parent, place);
        if (strcmp(parent, place) == 0)
            return false;
    }
    return true;
}
