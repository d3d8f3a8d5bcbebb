#include "io/json.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

Json *json_add(Json *parent, const char *key, Json *item) {
    if (key ? cJSON_AddItemToObject(parent, key, item) : cJSON_AddItemToArray(parent, item))
        return item;
    memory_note_lost();
    cJSON_Delete(item);
    return NULL;
}

Json *json_add_object(Json *parent, const char *key) {
    return json_add(parent, key, cJSON_CreateObject());
}

Json *json_add_array(Json *parent, const char *key) {
    return json_add(parent, key, cJSON_CreateArray());
}

void json_add_bool(Json *parent, const char *key, bool value) {
    json_add(parent, key, cJSON_CreateBool(value));
}

// Twelve digits survive cJSON's printing exactly, so a report read back sums as it did at first.
double json_round(double value) {
    char digits[32];
    text_format(digits, sizeof digits, "%.12g", value);
    return strtod(digits, NULL);
}

static Json *noted(Json *item) {
    if (!item)
        memory_note_lost();
    return item;
}

Json *json_create_number(double value) {
    return noted(isfinite(value) ? cJSON_CreateNumber(json_round(value)) : cJSON_CreateNull());
}

// File names are bytes, but JSON is UTF-8.
Json *json_create_text(const char *text) {
    Json *item = noted(text ? cJSON_CreateString(text) : cJSON_CreateNull());
    if (item && text)
        text_make_utf8(item->valuestring);
    return item;
}

void json_add_number(Json *parent, const char *key, double value) {
    json_add(parent, key, json_create_number(value));
}

void json_add_text(Json *parent, const char *key, const char *text) {
    json_add(parent, key, json_create_text(text));
}

void json_add_warnings(Json *parent, const Warnings *warnings) {
    Json *list = json_add_array(parent, "warnings");
    for (int i = 0; i < warnings->count; i++)
        json_add_text(list, NULL, warnings->messages[i]);
}

void json_add_texts(Json *parent, const char *key, const Strings *texts) {
    Json *list = json_add_array(parent, key);
    for (int i = 0; i < texts->count; i++)
        json_add_text(list, NULL, texts->items[i]);
}

Json *json_copy(const Json *item) {
    Json *copy = cJSON_Duplicate(item, true);
    if (item && !copy)
        memory_note_lost();
    return copy;
}

bool json_find_difference(const Json *a, const Json *b, char *path, size_t size) {
    const Json *sides[] = {a, b}, *item = NULL;
    for (int side = 0; side < 2; side++)
        cJSON_ArrayForEach(item, sides[side]) {
            const Json *other = cJSON_GetObjectItemCaseSensitive(sides[!side], item->string);
            if (cJSON_Compare(item, other, true))
                continue;
            text_append(path, size, "%s%s", path[0] ? "." : "", item->string);
            if (cJSON_IsObject(item) && (!other || cJSON_IsObject(other)))
                json_find_difference(item, other, path, size);
            return true;
        }
    return false;
}

Json *json_at(const Json *object, const char *path) {
    size_t length = strcspn(path, ".");
    Json *item = object ? object->child : NULL;
    if (cJSON_IsArray(object))
        item = cJSON_GetArrayItem(object, (int)strtol(path, NULL, 10));
    else
        while (item &&
               !(item->string && strncmp(item->string, path, length) == 0 && !item->string[length]))
            item = item->next;
    return path[length] && item ? json_at(item, path + length + 1) : item;
}

double json_number(const Json *object, const char *path) {
    const Json *item = json_at(object, path);
    return cJSON_IsNumber(item) ? item->valuedouble : NAN;
}

const char *json_text(const Json *object, const char *path) {
    const char *text = cJSON_GetStringValue(json_at(object, path));
    return text ? text : "";
}

char *json_copy_text(const Json *object, const char *path) {
    return copy_text(cJSON_GetStringValue(json_at(object, path)));
}

bool json_read_texts(const Json *list, Strings *texts) {
    const Json *item = NULL;
    cJSON_ArrayForEach(item, list) {
        if (!cJSON_IsString(item))
            return false;
        strings_keep(texts, item->valuestring);
    }
    return true;
}

char *json_print(const Json *document, Error *error) {
    char *text = memory_was_lost() ? NULL : cJSON_Print(document);
    size_t length = text ? strlen(text) : 0;
    char *line = text ? realloc(text, length + 2) : NULL;
    if (!line) {
        free(text);
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    memcpy(line + length, "\n", 2);
    return line;
}

void json_free(Json **document) {
    cJSON_Delete(*document);
    *document = NULL;
}
