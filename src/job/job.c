#include "job/job.h"

void job_inform_all(const Job *job, const Warnings *notes) {
    for (int i = 0; i < notes->count; i++)
        job->console->inform(notes->messages[i]);
}

void job_warn_all(const Job *job, const Warnings *warnings) {
    for (int i = 0; i < warnings->count; i++)
        job->console->warn(warnings->messages[i]);
}

Choices job_choices(const Job *job, const Settings *settings) {
    return job->choices.list(job->choices.command_line, settings);
}

void job_start_report(const Job *job, const Settings *settings, const char *device,
                      Report *report) {
    Choices choices = job_choices(job, settings);
    report_start(report, settings, &choices, device);
    choices_free(&choices);
}
