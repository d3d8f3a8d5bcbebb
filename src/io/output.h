// Writes files whole or not at all, and never over an input.
#pragma once

#include <stddef.h>

#include "base/error.h"

// The files that a command reads. They are known by device and inode, so links are covered.
typedef struct Guard Guard;

// `is_input` says which names in a protected folder count as inputs.
Guard *guard_create(bool (*is_input)(const char *name));
void guard_destroy(Guard **guard);

// Protects a file or folder; a null or missing path is ignored. Safe from any thread.
void guard_protect(Guard *guard, const char *path);

// Keeps a path, however it is spelt, for output_write_reserved: any other writer is refused.
// Not while other threads write.
bool guard_reserve(Guard *guard, const char *path, Error *error);

// Removes a file that is in the way, unless it is an input. True if there is none.
bool output_remove(Guard *guard, const char *path, Error *error);

// Creates a folder and its parents, and checks that it can be written to.
bool output_make_folder(const char *path, Error *error);

// Finds out early whether output_write would refuse the path. `guard` may be null.
bool output_check(Guard *guard, const char *path, Error *error);

bool output_write(Guard *guard, const char *path, const void *bytes, size_t size, Error *error);
bool output_write_reserved(Guard *guard, const char *path, const void *bytes, size_t size,
                           Error *error);
