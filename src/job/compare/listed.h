// Which images in a folder are the last run's, by the report that it left there.
#pragma once

#include "base/path.h"

typedef struct {
    char report[PATH_SIZE]; // empty where there is none, and every image counts
    Strings files, frames;  // sorted; the files are relative to the report
    bool unfinished;        // a later run has started there, and is running or was killed
} Listing;

// Free it either way.
bool listing_read(const char *folder, Listing *listing, Error *error);
void listing_free(Listing *listing);

bool listing_has_file(const Listing *listing, const char *relative);
bool listing_has_frame(const Listing *listing, const char *name);
