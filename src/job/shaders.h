// Prepares the strategies that a job runs, and warns of what they lack.
#pragma once

#include "job/job.h"

// Protects users' shaders from being overwritten, and compiles them for the plan's scales.
bool shaders_prepare(Job *job, const Plan *plan);

// Warns, in a capture with no normals, of the strategies that will miss them.
void shaders_warn_of_normals(const Plan *plan, const char *frame, Capture *capture);
