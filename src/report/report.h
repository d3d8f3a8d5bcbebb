// The reports of `run`, `merge` and `compare`.
#pragma once

#include "report/frame.h"
#include "report/settings.h"

typedef struct {
    int index, count; // count is 0 for a run that is not a shard
    int total_frames;
    uint32_t names_checksum; // of all the frames' names, to tell one batch from another
} Shard;

// `device` is empty if none was started.
Json *report_create(const Settings *settings, const char *device, const Shard *shard);

// Takes the frame.
void report_add_frame(Json *report, Json *frame);

// These give null past the last frame; `frame` is null to get the first.
const Json *report_frame(const Json *report, int index);
const Json *report_next_frame(const Json *report, const Json *frame);

// Adds the summary and the verdict.
void report_finish(Json *report, bool complete);

// A checksum of the version, the device and the settings that decide results; gates do not.
uint32_t report_settings_checksum(const Json *report);

Json *comparison_create(const char *device, double peak, const Gates *gates);

typedef struct {
    const char *name, *reference, *file;
    int width, height;
    const ChannelScores *channels; // null after a failure
    const Error *failure;          // STATUS_GATE for an image that differs in kind
} Comparison;

void comparison_add(Json *report, const Comparison *comparison);
void comparison_finish(Json *report, const Warnings *warnings);

// What a finished report means for the exit status.
Status report_status(const Json *report);

// Calls `tell` with the message of each failed gate, and if `errors_too` of each bad frame.
void report_tell_failures(const Json *report, bool errors_too, void (*tell)(const char *message));

char *report_junit(const Json *report, Error *error);
