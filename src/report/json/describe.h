// Records what a command was asked and what it read, for the parts of a report that stay JSON.
#pragma once

#include "capture/engine.h"
#include "results/report.h"

// These start a report. `device` is empty if none was started.
void describe_run(Report *report, const Settings *settings, const char *device);
void describe_comparison(Report *report, const Settings *settings, const char *device);

// A checksum of the version, the device and the settings that decide results; the rules do not.
uint32_t describe_checksum(const Report *report);

// Starts a frame. `failure` is null for a capture that was read whole.
void describe_frame(Frame *frame, const char *name, const Capture *capture, const Error *failure);

// Gives a frame that an earlier run finished the paths by which this one found its files.
void describe_paths(Frame *frame, const Capture *capture);

// Adds the engine's files to a started frame's inputs.
void describe_engine(Frame *frame, const EngineOutputs *engine, const FinishedImages *names);

// "inputs", and "camera" where there is one. Only a capture that was `read` has kinds to tell.
void json_add_inputs(Json *parent, const Capture *capture, bool read);

void json_add_ssao(Json *parent, const SsaoParams *ssao, bool with_reference);
