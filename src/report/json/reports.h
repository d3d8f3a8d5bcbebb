// The one writer and the one reader of reports as JSON.
#pragma once

#include "results/report.h"

enum { REPORT_SCHEMA = 1 };

// {"schema", "tool"}, and "device" unless `device` is null; an empty name gives a null one.
Json *envelope_create(const char *version, const char *device);

Json *report_to_json(const Report *report);
Json *frame_to_json(const Frame *frame, bool in_shard);
Json *summary_to_json(const Report *report);

// These check enough that nothing downstream can be misled. `name` is for messages. The summary
// and the failures are left for src/judge to find again. Free the report either way.
bool report_parse(const char *name, const char *text, Report *report, Error *error);
bool report_read(const char *path, Report *report, Error *error);

// False for anything but a whole frame. Free it either way.
bool frame_read(const char *path, Frame *frame);

// The parts of a report that other documents have too.
void json_add_setup(Json *parent, const Setup *setup);
void json_add_scores(Json *parent, const Scores *scores, bool as_summary);
void json_add_kernel_times(Json *parent, const KernelTimes *times);
// "inputs", and "camera" where there is one.
void json_add_inputs(Json *parent, const FrameInputs *inputs);
bool json_read_inputs(const Json *parent, FrameInputs *inputs);

extern const char *const time_keys[TIME_COUNT];
