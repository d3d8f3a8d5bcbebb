#include "job/shared.h"

#include <stdlib.h>
#include <string.h>

void job_warn_all(const Job *job, const Warnings *warnings) {
    for (int i = 0; i < warnings->count; i++)
        job->console->warn(warnings->messages[i]);
}

void job_protect_source(const Job *job, const Source *source) {
    guard_protect(job->guard, source->capture);
    for (Role role = 0; role < ROLE_COUNT; role++)
        guard_protect(job->guard, source->files[role]);
}

void job_protect_capture(const Job *job, const Capture *capture) {
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (capture->inputs[role].info.path[0])
            guard_protect(job->guard, capture->inputs[role].info.path);
    if (capture->camera.has_file)
        guard_protect(job->guard, capture->camera.path);
}

bool job_check_outputs(Job *job, const char *report) {
    const char *paths[] = {report, job->request->html, job->request->junit};
    for (int i = 0; i < COUNT_OF(paths); i++) {
        for (int j = 0; paths[i] && j < i; j++)
            if (paths[j] && strcmp(paths[i], paths[j]) == 0)
                return FAIL(&job->error, STATUS_USAGE,
                            "%s is named for two outputs; give -o, --html and --junit one each",
                            paths[i]);
        if (paths[i] && !output_check(job->guard, paths[i], &job->error))
            return false;
    }
    return true;
}

bool job_write_text(Job *job, const char *path, char *text) {
    bool ok = text && output_write(job->guard, path, text, strlen(text), &job->error);
    free(text);
    return ok;
}

bool job_conclude(Job *job, const char *report, bool tell_errors) {
    const char *junit = job->request->junit;
    report_tell_failures(job->document, tell_errors, job->console->complain);
    job->status = report_status(job->document);
    return (!report || job_write_text(job, report, document_json(job->document, &job->error))) &&
           (!junit || job_write_text(job, junit, report_junit(job->document, &job->error)));
}

bool job_close_gpu(Job *job, Gpu **gpu, bool ok) {
    Error error;
    if (gpu_destroy(gpu, &error) || !ok)
        return ok;
    job->error = error;
    return false;
}
