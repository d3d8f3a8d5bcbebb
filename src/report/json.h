// Building and reading JSON inside src/report.
//
// The builders accept null and need no checks: a failed allocation is remembered, and nothing is
// printed after one.
#pragma once

#include <cJSON.h>
#include <stdio.h>

#include "base/text.h"
#include "report/document.h"

enum { REPORT_SCHEMA = 1 };

// {"schema", "tool"}, and "device" unless `device` is null; an empty name gives a null one.
Json *json_envelope(const char *device);

// These add to an object, or to an array when `key` is null. Keys must be string literals.
Json *json_add(Json *parent, const char *key, Json *item);
Json *json_add_object(Json *parent, const char *key);
Json *json_add_array(Json *parent, const char *key);
void json_add_bool(Json *parent, const char *key, bool value);
void json_add_number(Json *parent, const char *key, double value);   // null unless finite
void json_add_text(Json *parent, const char *key, const char *text); // null for null
void json_add_warnings(Json *parent, const Warnings *warnings);

// `path` may have dots, as in "edge.psnr". They give null, NaN and "" for what is not there.
Json *json_at(const Json *object, const char *path);
double json_number(const Json *object, const char *path);
const char *json_text(const Json *object, const char *path);

// Closes a stream from open_memstream, and returns its text if all of it was written.
char *json_close_text(FILE *stream, char **text, Error *error);

// Remembers a failed allocation that was made outside the builders.
void json_note_lost(void);
