// The one table of commands and options. The parser, --help, the manual page, the command
// reference and bash completion all read it.
#pragma once

#include "job/job.h"

typedef enum {
    COMMAND_RUN,
    COMMAND_DOWNSAMPLE,
    COMMAND_UPSAMPLE,
    COMMAND_COMPARE,
    COMMAND_SSAO,
    COMMAND_INSPECT,
    COMMAND_MERGE,
    COMMAND_DEVICES,
    COMMAND_STRATEGIES,
    COMMAND_COUNT,
} CommandId;

enum { MAX_EXAMPLES = 4 };

typedef struct {
    const char *name, *usage, *summary;
    int least_operands, most_operands;
    const char *examples[MAX_EXAMPLES];
} Command;

typedef struct {
    CommandId command; // COMMAND_COUNT for none
    bool help, version;
    OutputFormat format;
    int ao_source; // an index into its choices
    Request request;
} Arguments;

typedef enum {
    VALUE_FLAG,       // bool
    VALUE_PATH,       // const char *
    VALUE_TEXT,       // const char *
    VALUE_NUMBER,     // double
    VALUE_INTEGER,    // int
    VALUE_NUMBERS,    // Numbers
    VALUE_SCALES,     // Numbers
    VALUE_CHOICE,     // int: an index into `choices`
    VALUE_CHOICES,    // int: a bit for each of `choices`
    VALUE_STRATEGIES, // Selection
    VALUE_SHARD,      // Shard
} ValueKind;

typedef struct {
    const char *name;  // with its dashes
    const char *value; // what the help calls its value; null for a flag
    unsigned commands; // a bit for each CommandId
    ValueKind kind;
    size_t offset;        // of the field in Arguments
    const char *fallback; // the default, parsed like any value; may be null
    const char *help;
    bool single; // a list that takes one item here
    double least, most;
    const char *const *choices;
    const Strategy *strategies;
} Option;

extern const Command commands[COMMAND_COUNT];
extern const Option options[]; // ends with a null name

extern const char program_summary[], capture_help[], exit_status_help[], environment_help[];

static inline bool option_applies(const Option *option, CommandId command) {
    return option->commands >> command & 1;
}

// The `index`th word that the option accepts, or null past the last.
const char *option_word(const Option *option, int index);
