// Sorts the files under a folder into the images that `compare` takes, and those that it leaves.
#pragma once

#include "base/text.h"

// The paths are relative to the folder.
typedef struct {
    Strings images;
    Strings leftovers;  // images that the report beside them does not list as its run's
    Strings unreadable; // in formats that halfres does not read
} FolderImages;

// A folder that is not there is empty. Free the lists either way.
bool folder_images_find(const char *root, FolderImages *found, Error *error);
void folder_images_free(FolderImages *found);
