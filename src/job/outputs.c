#include "job/outputs.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "judge/judge.h"
#include "report/text/junit.h"

void outputs_protect_source(const Job *job, const Source *source) {
    guard_protect(job->guard, source->capture);
    guard_protect(job->guard, source->camera);
    for (int i = 0; i < MAX_EXTRAS; i++)
        guard_protect(job->guard, source_extra(source, i));
    for (Role role = 0; role < ROLE_COUNT; role++)
        guard_protect(job->guard, source->files[role]);
}

void outputs_protect_capture(const Job *job, const Capture *capture) {
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (capture->inputs[role].info.path[0])
            guard_protect(job->guard, capture->inputs[role].info.path);
    if (capture->camera.has_file)
        guard_protect(job->guard, capture->camera.path);
}

bool outputs_collect_sources(Job *job, const SourceParams *params, Sources *sources) {
    if (!sources_collect(params, sources, &job->error))
        return false;
    guard_protect(job->guard, params->list);
    for (int i = 0; i < sources->count; i++)
        outputs_protect_source(job, &sources->items[i]);
    return true;
}

bool outputs_reserve(Job *job, const Outputs *outputs, const char *report) {
    const char *paths[] = {report, outputs->html, outputs->junit};
    for (int i = 0; i < COUNT_OF(paths); i++)
        if (paths[i] && !guard_reserve(job->guard, paths[i], &job->error))
            return false;
    return true;
}

bool outputs_write_text(Job *job, const char *path, char *text) {
    bool ok = text && output_write_reserved(job->guard, path, text, strlen(text), &job->error);
    free(text);
    return ok;
}

bool outputs_conclude(Job *job, const Report *report, const Outputs *outputs, const char *path,
                      bool tell_errors) {
    for (int i = 0; i < report->failure_count; i++)
        if (tell_errors || report->failures[i].kind != FAILURE_ERROR)
            job->console->complain(report->failures[i].message);
    job->status = judge_status(report);
    job->output = present_report(job->presentation, report, &job->error);
    char *json = !job->output || !path ? NULL
                 : job->presentation.format == OUTPUT_JSON
                     ? copy_text(job->output)
                     : present_report((Presentation){.format = OUTPUT_JSON}, report, &job->error);
    return job->output &&
           (!path || ((json || FAIL_MEMORY(&job->error)) && outputs_write_text(job, path, json))) &&
           (!outputs->junit ||
            outputs_write_text(job, outputs->junit, report_junit(report, &job->error)));
}
