// The one table of commands and options. The parser, --help, the manual page, the command
// reference, bash completion and a report's settings all read it.
#pragma once

#include "job/job.h"

typedef enum {
    COMMAND_RUN,
    COMMAND_RECOMMEND,
    COMMAND_DOWNSAMPLE,
    COMMAND_UPSAMPLE,
    COMMAND_COMPARE,
    COMMAND_SSAO,
    COMMAND_INSPECT,
    COMMAND_MERGE,
    COMMAND_EXPORT,
    COMMAND_DEVICES,
    COMMAND_STRATEGIES,
    COMMAND_COUNT,
} CommandId;

enum { MAX_EXAMPLES = 4, MAX_OPTIONS = 160 };

typedef struct {
    const char *name, *usage, *summary;
    int least_operands, most_operands;
    const char *examples[MAX_EXAMPLES];
} Command;

// Of an option that may be repeated.
typedef struct {
    int count;
    const char *items[MAX_REFERENCES];
} Paths;

typedef struct {
    CommandId command; // COMMAND_COUNT for none
    bool help, version;
    OutputFormat format;
    bool given[MAX_OPTIONS];
    Warnings option_warnings;

    // What the options set, whichever command they are for.
    Strings operands;
    SourceParams sources;
    Paths references;
    Settings settings;
    GpuParams gpu;
    LowParams low;
    Outputs outputs;
    Shard shard;
    int ao_source; // 0 for the capture's AO, and 1 for SSAO
    const char *compare_channels;
    int flipped_tests;
    ExportForm form;
    double most_fetches;
    bool resume, as_template, thorough;
} Arguments;

typedef enum {
    VALUE_FLAG,       // bool
    VALUE_PATH,       // const char *
    VALUE_PATHS,      // Paths
    VALUE_TEXT,       // const char *
    VALUE_NUMBER,     // double
    VALUE_INTEGER,    // int
    VALUE_NUMBERS,    // Numbers
    VALUE_SCALES,     // Numbers
    VALUE_CHOICE,     // int: an index into `choices`
    VALUE_CHOICES,    // int: a bit for each of `choices`
    VALUE_STRATEGIES, // Selection
    VALUE_RANKING,    // ScoreId
    VALUE_ASSIGNMENT, // Assignments
    VALUE_FINISHED,   // FinishedImages
    VALUE_EXPORT,     // Exports
    VALUE_SHARD,      // Shard
    VALUE_ALLOWANCE,  // Allowance
    VALUE_CROP,       // Window
    VALUE_RANGE,      // DepthRange
} ValueKind;

typedef struct {
    const char *name;  // with its dashes
    const char *value; // what the help calls its value; null for a flag
    unsigned commands; // a bit for each CommandId
    ValueKind kind;
    unsigned offset; // of the field in Arguments
    Decides decides;
    const char *fallback; // the default, parsed like any value; may be null
    const char *help;
    bool single;  // a list that takes one item here
    bool has_all; // a list of choices that takes "all"
    double least, most;
    const char *const *choices;
    Strategy *strategies;

    // A report's settings list each option that decides something and is not at its default. This
    // is its key there. If it is null the name serves, in the group "files" for an input's path.
    const char *key;
    bool (*recorded)(const Settings *settings); // when to list even its default; may be null
} Option;

extern const Command commands[COMMAND_COUNT];
extern const Option options[]; // ends with a null name

extern const char program_summary[], capture_help[], exit_status_help[], environment_help[];

static inline bool option_applies(const Option *option, CommandId command) {
    return option->commands >> command & 1;
}

// For any command, with COMMAND_COUNT.
const Option *option_find(const char *name, CommandId command);
bool option_was_given(const Arguments *arguments, const char *name);

// The `index`th word that the option accepts, or null past the last.
const char *option_word(const Option *option, int index);
