// What `run`, `merge` and `compare` found. src/judge completes it, and src/report writes and reads
// it. A report owns all that it points to.
//
// Building needs no checks: after a failed allocation nothing is added, and nothing is printed.
#pragma once

#include <stdint.h>

#include "gpu/gpu.h"
#include "results/choices.h"
#include "results/inputs.h"
#include "results/setup.h"

typedef enum { TIME_DOWN, TIME_SSAO, TIME_BLUR, TIME_UP, TIME_TOTAL, TIME_COUNT } TimeId;

// What a result and a summary entry both have.
typedef struct {
    Setup setup;
    Scores scores;
    double reshaded_fraction;
    bool timed;
    double milliseconds[TIME_COUNT]; // NaN for a stage that did not run
} Outcome;

typedef struct {
    char *name;
    Scores scores;
    bool constant; // in the reference, and the same in the result
} ChannelScores;

typedef struct {
    Outcome outcome;
    char *file; // may be null
    ChannelScores *channels;
    int channel_count; // 0 where they are not listed
    Scores baseline;   // the scores of the same frame and pair in the baseline report

    // In `compare` only.
    char *name, *reference;
    char *error;     // null unless the images could not be scored
    bool unreadable; // and then whether a file is at fault, and not a mismatch
    int width, height;
    int worst_layer;
    char *error_map; // may be null
} Result;

typedef struct {
    char *path, *absolute;
    uint32_t checksum;
} InputFile;

typedef struct {
    InputFile *items;
    int count;
} InputFiles;

// What lets --resume trust a finished frame.
typedef struct {
    bool present;
    uint32_t inputs; // of the input files, the settings and the device
    uint32_t images; // the sum of the files' CRC-32s
    Strings files;   // relative to the report
} Proof;

// With --timings. The list owns the kernels' names.
typedef struct {
    KernelTime *items;
    int count;
} KernelTimes;

// How a frame stands to the same one in the baseline.
typedef struct {
    Strings lacking;     // the baseline's results that are missing here
    Strings differences; // ways in which the baseline measured something else
    int warnings;        // so many of the frame's last warnings are about the baseline
} BaselineFindings;

typedef struct {
    char *name;
    int width, height; // 0 if unknown
    char *error;       // null for a frame that was run
    Strings warnings;
    FrameInputs inputs;
    KernelTimes timings;
    Result *results;
    int result_count;
    Proof proof;
    InputFiles files; // a shard records them, for `merge` to check
    BaselineFindings baseline;
} Frame;

typedef struct {
    Outcome outcome;
    int rank, frames;
    bool partial; // it missed frames that others ran on, and so is ranked apart
    int worst_frame;
} SummaryEntry;

typedef enum {
    FAILURE_SCORE,    // a gate on one score
    FAILURE_ERROR,    // a file could not be read
    FAILURE_MISMATCH, // two images cannot be the same
    FAILURE_DROP,     // a score fell under the baseline's
    FAILURE_LACK,     // a result or frame of the baseline is missing, or was measured another way
    FAILURE_WARNING,  // under --strict
} FailureKind;

enum { NOWHERE = -1 };

typedef struct {
    FailureKind kind;
    int frame, result; // indices, or NOWHERE
    ScoreId score;
    double limit, value; // with FAILURE_SCORE and FAILURE_DROP
    char *message;
} Failure;

typedef struct {
    int index, count; // count is 0 for a run that is not a shard
    int total_frames;
    uint32_t names_checksum; // of all the frames' names, to tell one batch from another
} Shard;

// What was done to the values of the signal and the references as they were read.
typedef struct {
    int inverted, srgb; // a bit for each Curved
    bool fills_sky;
} ValueChanges;

typedef struct {
    bool compares; // it then has one nameless frame, with a result for each image
    char version[NAME_SIZE];
    char device[NAME_SIZE]; // empty if none was started
    Json *settings;         // in full; the next four are the parts that the code acts on
    double peak;
    Window crop;
    ValueChanges changes;
    Rules rules;
    Sweeps sweeps;
    Shard shard;
    Strings warnings; // those that belong to no frame
    Strings lacking;  // the baseline's frames that are not in the batch

    Frame *frames;
    Frame *kept; // finished by earlier runs, and kept only for a later --resume
    SummaryEntry *summary;
    Failure *failures;
    int frame_count, kept_count, summary_count, failure_count;
    bool complete;
    const char *changed_input; // since a shard was run; one of its frames owns it
} Report;

// `device` is empty if none was started.
void report_start(Report *report, const Settings *settings, const Choices *choices,
                  const char *device);
// `failure` is null for a capture that was read whole.
void frame_start(Frame *frame, const char *name, const Capture *capture, const Error *failure);
void kernel_times_add(KernelTimes *times, KernelTime time);

// Takes what the frame owns, and zeroes it.
void report_add_frame(Report *report, Frame *frame);

// The new result is zeroed, and good until the next one. Null if memory ran out.
Result *frame_add_result(Frame *frame);

void result_add_channel(Result *result, const char *name, const Scores *scores, bool constant);
// Pools the result's scores again without its constant channels, which would lift any mean.
// With no others, or none, it stays as it is.
void result_leave_out_constants(Result *result, double peak);
bool result_leaves_out_any(const Result *result);
void report_add_failure(Report *report, Failure failure, const char *message);

// Rounds to the digits that a report keeps, so that one read back is judged as it was at first.
void result_round(Result *result);

// The setup's label; in `compare`, the tested file.
const char *result_label(const Report *report, const Result *result, char buffer[NAME_SIZE]);

// Why a partial entry is ranked apart.
const char *summary_why_apart(const Report *report, const SummaryEntry *entry,
                              char buffer[NAME_SIZE]);

static inline bool report_passed(const Report *report) {
    return report->complete && !report->failure_count;
}

void input_files_free(InputFiles *files);
void frame_free(Frame *frame);
void report_free(Report *report);
