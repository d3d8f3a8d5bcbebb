#include "results/choices.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/checksum.h"

static void choice_free(Choice *choice) {
    json_free(&choice->value);
    json_free(&choice->usual);
    json_free(&choice->identity);
}

void choices_add(Choices *choices, Choice choice) {
    Choice *added = APPEND(choices->items, choices->count);
    if (added)
        *added = choice;
    else
        choice_free(&choice);
}

void choices_free(Choices *choices) {
    for (int i = 0; i < choices->count; i++)
        choice_free(&choices->items[i]);
    free(choices->items);
    *choices = (Choices){0};
}

static bool values_equal(const Json *a, const Json *b) {
    return a == b || cJSON_Compare(a, b, true);
}

Json *choices_to_settings(const Choices *choices) {
    Json *settings = cJSON_CreateObject();
    for (int i = 0; i < choices->count; i++) {
        const Choice *choice = &choices->items[i];
        const char *dot = strchr(choice->key, '.');
        char group[NAME_SIZE];
        if (!choice->always && values_equal(choice->value, choice->usual))
            continue;
        text_format(group, sizeof group, "%.*s", dot ? (int)(dot - choice->key) : 0, choice->key);
        Json *holder = dot ? json_at(settings, group) : settings;
        holder = holder ? holder : json_add_object(settings, group);
        if (choice->value)
            json_add(holder, dot ? dot + 1 : choice->key, json_copy(choice->value));
    }
    return settings;
}

// The caller frees it.
static char *print_value(const Json *value) {
    char *text = value ? cJSON_PrintUnformatted(value) : copy_text("null");
    if (!text)
        memory_note_lost();
    return text;
}

uint32_t choices_checksum(const Choices *choices) {
    uint32_t checksum = 0;
    for (int i = 0; i < choices->count; i++) {
        const Choice *choice = &choices->items[i];
        if (choice->decides > DECIDES_RESULTS)
            continue;
        char *text = print_value(choice->identity ? choice->identity : choice->value);
        checksum = checksum_text(checksum_text(checksum, choice->key), text ? text : "");
        free(text);
    }
    return checksum;
}

static void say(const Choice *choice, const Json *value, char said[NAME_SIZE]) {
    char *text = print_value(value);
    if (!value || cJSON_IsNull(value))
        text_format(said, NAME_SIZE, "no %s", choice->flag);
    else
        text_format(said, NAME_SIZE, "%s %s", choice->flag,
                    cJSON_IsString(value) ? value->valuestring
                    : text                ? text
                                          : "");
    free(text);
}

bool choice_differs(const Choice *choice, const Json *settings, char said[2][NAME_SIZE]) {
    const Json *stored = json_at(settings, choice->key);
    stored = stored ? stored : choice->usual;
    say(choice, stored, said[0]);
    say(choice, choice->value, said[1]);
    return !values_equal(stored, choice->value);
}
