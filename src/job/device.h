// Opens and closes a job's device.
#pragma once

#include "job/job.h"
#include "pipeline/scene.h"

// The default device is one that holds the largest of these frames. Null after a failure.
Scene *device_open(Job *job, GpuParams params, const Sources *sources);

// `ok` is the job's outcome so far.
bool device_close(Job *job, Scene **scene, bool ok);
