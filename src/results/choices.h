// The options of a command that decide something, with their values. The option table makes this
// list. A report's settings, --resume, `merge` and --baseline all go by it, and by nothing else.
#pragma once

#include <stdint.h>

#include "io/json.h"
#include "results/settings.h"

// Each also decides all that those after it do. A row of the option table names one.
typedef enum {
    DECIDES_MEASURE,   // what a score means: a baseline must have the same value
    DECIDES_REFERENCE, // the same, but the baseline is checked by what each frame read
    DECIDES_RESULTS,   // scores or files: a change runs every frame again
    DECIDES_VERDICT,   // gates and ranks: shards must agree on it
    DECIDES_NOTHING,
} Decides;

typedef struct {
    const char *flag;
    char key[NAME_SIZE]; // in a report's settings; a dot puts it in a group
    Decides decides;
    Json *value; // null if it has none
    Json *usual; // the same, for the option's default
    bool always; // a report has it even at its default
    // What stands for it in the checksum, if not its value: a file is known by its contents.
    Json *identity;
} Choice;

typedef struct {
    Choice *items;
    int count;
} Choices;

// How a job gets the list, once it has settled its settings.
typedef struct {
    Choices (*list)(const void *command_line, const Settings *settings);
    const void *command_line;
} ChoiceSource;

// Takes what `choice` owns.
void choices_add(Choices *choices, Choice choice);
void choices_free(Choices *choices);

// A report's settings. What is at its default is left out, so that they read as they did before
// the option existed.
Json *choices_to_settings(const Choices *choices);

// Of all that decides results.
uint32_t choices_checksum(const Choices *choices);

// Whether a report with these settings has another value. `said` gets both, for a message.
bool choice_differs(const Choice *choice, const Json *settings, char said[2][NAME_SIZE]);
