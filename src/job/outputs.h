// Writes what a job ends with, and keeps it off the job's inputs.
#pragma once

#include "job/job.h"

void outputs_protect_source(const Job *job, const Source *source);
void outputs_protect_capture(const Job *job, const Capture *capture);

// Collects a batch's sources, and protects them and their list.
bool outputs_collect_sources(Job *job, const SourceParams *params, Sources *sources);

// Refuses now what could not be written at the end: --html, --junit and `report`, if any.
bool outputs_reserve(Job *job, const Outputs *outputs, const char *report);

// To a reserved path. Takes `text`, whose maker has set job->error if it is null.
bool outputs_write_text(Job *job, const char *path, char *text);

// Tells the failed gates of a judged report, and if `tell_errors` its bad frames. Then sets the
// job's status and output, and writes the report to `path`, if any, and to --junit.
bool outputs_conclude(Job *job, const Report *report, const Outputs *outputs, const char *path,
                      bool tell_errors);
