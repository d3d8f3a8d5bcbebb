// Steps that several jobs take.
#pragma once

#include "job/job.h"

void job_warn_all(const Job *job, const Warnings *warnings);
void job_protect_source(const Job *job, const Source *source);
void job_protect_capture(const Job *job, const Capture *capture);

// Refuses now what could not be written at the end: --html, --junit and `report`, if any.
bool job_check_outputs(Job *job, const char *report);

// Takes `text`, whose maker has set job->error if it is null.
bool job_write_text(Job *job, const char *path, char *text);

// Tells the failed gates, sets the status, and writes the document to `report` and to --junit.
bool job_conclude(Job *job, const char *report, bool tell_errors);

// Closes the device; `ok` is the job's outcome so far.
bool job_close_gpu(Job *job, Gpu **gpu, bool ok);
