// Keeps two commands from writing into one folder at once. A lock leaves no file, and ends with its
// process. Where the file system has none, as between machines on NFS, it is always granted.
#pragma once

#include "base/error.h"

typedef struct {
    bool held;
    int file;
} Lock;

// Creates the folder. Those who pass `shared` may hold it together. `name` is for the message.
bool lock_folder(Lock *lock, const char *folder, bool shared, const char *name, Error *error);
void lock_release(Lock *lock);
