// Reads back reports and frames that halfres wrote.
#pragma once

#include "report/document.h"

// Checks enough of the shape that nothing downstream can be misled. `name` is for messages.
Json *stored_parse_report(const char *name, const char *text, Error *error);
Json *stored_read_report(const char *path, Error *error);

// Null for anything but a whole frame.
Json *stored_read_frame(const char *path);

// Joins shards into the report of an unsharded run. It takes their frames and leaves the rest.
Json *stored_merge(Json *const *reports, char *const *names, int count, Warnings *warnings,
                   Error *error);
