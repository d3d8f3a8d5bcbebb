// Building and reading JSON.
//
// The builders accept null and need no checks: a failed allocation is remembered, and nothing is
// printed after one.
#pragma once

#include <cJSON.h>

#include "base/text.h"

typedef cJSON Json;

// As json_add_number and json_add_text make them.
Json *json_create_number(double value);
Json *json_create_text(const char *text);

// These add to an object, or to an array when `key` is null.
Json *json_add(Json *parent, const char *key, Json *item);
Json *json_add_object(Json *parent, const char *key);
Json *json_add_array(Json *parent, const char *key);
void json_add_bool(Json *parent, const char *key, bool value);
void json_add_number(Json *parent, const char *key, double value);   // null unless finite
void json_add_text(Json *parent, const char *key, const char *text); // null for null
void json_add_texts(Json *parent, const char *key, const Strings *texts);
void json_add_warnings(Json *parent, const Warnings *warnings);

// `path` may have dots, as in "edge.psnr". They give null, NaN and "" for what is not there.
Json *json_at(const Json *object, const char *path);
double json_number(const Json *object, const char *path);
const char *json_text(const Json *object, const char *path);

// For the caller to free; null for what is no string.
char *json_copy_text(const Json *object, const char *path);
// Adds an array's strings. False if it has anything else.
bool json_read_texts(const Json *list, Strings *texts);

// The number as json_add_number keeps it.
double json_round(double value);

// A deep copy; null if `item` is null.
Json *json_copy(const Json *item);

// Whether two objects differ. If so, the path of one such member is added to `path`.
bool json_find_difference(const Json *a, const Json *b, char *path, size_t size);

// Text for the caller to free, or null.
char *json_print(const Json *document, Error *error);

void json_free(Json **document);
