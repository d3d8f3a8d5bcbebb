#pragma once

#include "base/text.h"

enum { PATH_SIZE = 4096, NAME_SIZE = 256 };

bool path_join(char out[PATH_SIZE], const char *folder, const char *name, Error *error);
const char *path_name(const char *path);
void path_parent(char out[PATH_SIZE], const char *path);
void path_stem(char out[NAME_SIZE], const char *path);
bool path_exists(const char *path);
bool path_same(const char *a, const char *b);              // both exist, and are one file
bool path_is_within(const char *path, const char *folder); // or is it; `path` need not exist
bool path_is_folder(const char *path);

// The names in a folder, sorted, without the hidden ones.
bool path_list(const char *folder, Strings *names, Error *error);
