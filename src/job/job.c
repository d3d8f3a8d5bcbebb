#include "job/job.h"

void job_warn_all(const Job *job, const Warnings *warnings) {
    for (int i = 0; i < warnings->count; i++)
        job->console->warn(warnings->messages[i]);
}
