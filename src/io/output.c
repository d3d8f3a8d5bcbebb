#include "io/output.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <search.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/path.h"

typedef struct {
    uint64_t device, inode;
} Identity;

struct Guard {
    pthread_mutex_t lock;
    void *identities; // a tsearch tree
    bool (*is_input)(const char *name);
    Strings reserved; // as resolve gives them
    bool incomplete;  // memory ran out, so any file may be an input
};

static int by_identity(const void *a, const void *b) {
    return memcmp(a, b, sizeof(Identity));
}

Guard *guard_create(bool (*is_input)(const char *name)) {
    Guard *guard = malloc(sizeof *guard);
    if (guard)
        *guard = (Guard){.lock = PTHREAD_MUTEX_INITIALIZER, .is_input = is_input};
    return guard;
}

void guard_destroy(Guard **guard) {
    if (*guard) {
        tdestroy((*guard)->identities, free);
        strings_free(&(*guard)->reserved);
    }
    free(*guard);
    *guard = NULL;
}

void guard_protect(Guard *guard, const char *path) {
    struct stat status;
    if (!guard || !path || stat(path, &status) != 0)
        return;
    Identity *identity = malloc(sizeof *identity);
    if (identity)
        *identity = (Identity){status.st_dev, status.st_ino};
    pthread_mutex_lock(&guard->lock);
    Identity **kept = identity ? tsearch(identity, &guard->identities, by_identity) : NULL;
    guard->incomplete |= !kept;
    if (!kept || *kept != identity)
        free(identity);
    pthread_mutex_unlock(&guard->lock);
}

static bool is_protected(Guard *guard, const char *path) {
    struct stat status;
    if (stat(path, &status) != 0)
        return false;
    Identity identity = {status.st_dev, status.st_ino};
    pthread_mutex_lock(&guard->lock);
    bool found = guard->incomplete || tfind(&identity, &guard->identities, by_identity);
    pthread_mutex_unlock(&guard->lock);
    return found;
}

static bool fail_writing(const char *path, int cause, Error *error) {
    bool full = cause == ENOSPC || cause == EDQUOT || cause == EFBIG;
    return FAIL(error, STATUS_FILE, "%s: cannot be written: %s; %s", path, strerror(cause),
                full ? "free some space or write elsewhere" : "choose a place that is writable");
}

bool output_make_folder(const char *path, Error *error) {
    char partial[PATH_SIZE];
    if (!path_join(partial, path, "", error))
        return false;
    for (char *slash = partial; *slash && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        int cause = mkdir(partial, 0777) == 0 ? 0 : errno;
        if (cause && !path_is_folder(partial))
            return fail_writing(path, cause == EEXIST ? ENOTDIR : cause, error);
        *slash = '/';
    }
    return access(path, W_OK | X_OK) == 0 || fail_writing(path, errno, error);
}

// A device, a pipe or a link such as /dev/stdout is written into: a rename would replace it.
static bool is_stream(const char *path) {
    struct stat status;
    bool descriptor = strncmp(path, "/dev/std", 8) == 0 || strncmp(path, "/dev/fd/", 8) == 0;
    return stat(path, &status) == 0 && (descriptor || !S_ISREG(status.st_mode));
}

// The one spelling of a file in a folder that exists.
static void resolve(const char *path, char resolved[PATH_SIZE]) {
    char folder[PATH_SIZE];
    path_parent(folder, path);
    if (realpath(path, resolved))
        return;
    if (realpath(folder, resolved))
        text_append(resolved, PATH_SIZE, "%s%s", resolved[1] ? "/" : "", path_name(path));
    else
        text_format(resolved, PATH_SIZE, "%s", path);
}

static bool check_unreserved(const Guard *guard, const char *path, Error *error) {
    char resolved[PATH_SIZE];
    resolve(path, resolved);
    for (int i = 0; i < guard->reserved.count; i++)
        if (strcmp(guard->reserved.items[i], resolved) == 0)
            return FAIL(error, STATUS_USAGE,
                        "%s is named for two outputs; give -o, --html and --junit one each", path);
    return true;
}

bool guard_reserve(Guard *guard, const char *path, Error *error) {
    char resolved[PATH_SIZE];
    if (!output_check(guard, path, error))
        return false;
    resolve(path, resolved);
    return strings_add(&guard->reserved, resolved, error);
}

bool output_remove(Guard *guard, const char *path, Error *error) {
    return !path_exists(path) || (output_check(guard, path, error) &&
                                  (unlink(path) == 0 || fail_writing(path, errno, error)));
}

static bool check_writable(Guard *guard, const char *path, Error *error) {
    char folder[PATH_SIZE];
    path_parent(folder, path);
    if (path_is_folder(path) || text_ends_with(path, "/"))
        return FAIL(error, STATUS_FILE, "%s: is a folder; name a file to write", path);
    if (guard && path_exists(path) &&
        (is_protected(guard, path) ||
         (guard->is_input(path_name(path)) && is_protected(guard, folder))))
        return FAIL(error, STATUS_FILE,
                    "%s: is an input, which is never overwritten; choose another output", path);
    return is_stream(path) || output_make_folder(folder, error);
}

bool output_check(Guard *guard, const char *path, Error *error) {
    return check_writable(guard, path, error) && (!guard || check_unreserved(guard, path, error));
}

static bool write_all(int file, const char *bytes, size_t size) {
    while (size) {
        ssize_t written = write(file, bytes, size);
        if (written < 0 && errno != EINTR)
            return false;
        bytes += written > 0 ? written : 0;
        size -= written > 0 ? (size_t)written : 0;
    }
    return true;
}

// These return an errno value, 0 for success.
static int write_named(const char *path, int flags, const void *bytes, size_t size) {
    int file = open(path, O_WRONLY | O_CLOEXEC | flags, 0666);
    if (file < 0)
        return errno;
    int cause = write_all(file, bytes, size) ? 0 : errno;
    return close(file) != 0 && !cause ? errno : cause;
}

// The file has no name until it is whole, so even a kill leaves nothing behind.
static int write_unnamed(const char *folder, const char *path, const void *bytes, size_t size) {
    int file = open(folder, O_WRONLY | O_CLOEXEC | O_TMPFILE, 0666);
    if (file < 0)
        return EOPNOTSUPP;
    char link[32];
    text_format(link, sizeof link, "/proc/self/fd/%d", file);
    int cause = write_all(file, bytes, size) ? 0 : errno;
    if (!cause && linkat(AT_FDCWD, link, AT_FDCWD, path, AT_SYMLINK_FOLLOW) != 0)
        cause = EOPNOTSUPP;
    return close(file) != 0 && !cause ? errno : cause;
}

static bool write_whole(const char *path, const void *bytes, size_t size, Error *error) {
    if (is_stream(path)) {
        int cause = write_named(path, O_APPEND, bytes, size);
        return !cause || fail_writing(path, cause, error);
    }
    // Random, because shards on several machines may share the folder.
    unsigned long long token = 0;
    if (getrandom(&token, sizeof token, 0) < 0)
        token = (uintptr_t)bytes ^ (unsigned long long)getpid();
    char folder[PATH_SIZE], name[NAME_SIZE], temporary[PATH_SIZE];
    path_parent(folder, path);
    text_format(name, sizeof name, ".halfres-%016llx.tmp", token);
    if (!path_join(temporary, folder, name, error))
        return false;
    int cause = write_unnamed(folder, temporary, bytes, size);
    if (cause == EOPNOTSUPP)
        cause = write_named(temporary, O_CREAT | O_EXCL, bytes, size);
    if (!cause && rename(temporary, path) != 0)
        cause = errno;
    if (cause)
        unlink(temporary);
    return !cause || fail_writing(path, cause, error);
}

bool output_write(Guard *guard, const char *path, const void *bytes, size_t size, Error *error) {
    return output_check(guard, path, error) && write_whole(path, bytes, size, error);
}

bool output_write_reserved(Guard *guard, const char *path, const void *bytes, size_t size,
                           Error *error) {
    return check_writable(guard, path, error) && write_whole(path, bytes, size, error);
}
