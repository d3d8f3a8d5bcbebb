#include <fnmatch.h>
#include <stdlib.h>

#include "job/outputs.h"
#include "job/page.h"
#include "judge/judge.h"
#include "report/json/reports.h"

// A folder stands for the shard reports in it.
static bool add_reports(const char *path, Strings *reports, Error *error) {
    if (!path_is_folder(path))
        return strings_add(reports, path, error);
    Strings names = {0};
    int before = reports->count;
    bool ok = path_list(path, &names, error);
    for (int i = 0; ok && i < names.count; i++) {
        char file[PATH_SIZE];
        if (fnmatch("report-*-of-*.json", names.items[i], 0) == 0)
            ok = path_join(file, path, names.items[i], error) && strings_add(reports, file, error);
    }
    strings_free(&names);
    return ok &&
           (reports->count > before ||
            FAIL(error, STATUS_FILE, "%s: holds no report-I-of-N.json; name the reports", path));
}

static bool merge_files(Job *job, const Strings *paths, Report *merged) {
    Report *shards = calloc((size_t)paths->count + 1, sizeof *shards);
    Warnings warnings = {0};
    bool ok = shards || FAIL_MEMORY(&job->error);
    for (int i = 0; ok && i < paths->count; i++) {
        guard_protect(job->guard, paths->items[i]);
        ok = report_read(paths->items[i], &shards[i], &job->error);
    }
    ok = ok && judge_merge(shards, paths->items, paths->count, merged, &warnings, &job->error);
    job_warn_all(job, &warnings);
    for (int i = 0; shards && i < paths->count; i++)
        report_free(&shards[i]);
    free(shards);
    return ok;
}

bool job_merge(Job *job, const MergeParams *params) {
    const Outputs *outputs = &params->outputs;
    Strings paths = {0};
    Report merged = {0};
    bool ok = true;
    for (int i = 0; ok && i < params->reports.count; i++)
        ok = add_reports(params->reports.items[i], &paths, &job->error);
    ok = ok && merge_files(job, &paths, &merged);

    char in_folder[PATH_SIZE];
    const char *report = outputs->output;
    if (ok && report && !text_ends_with(report, ".json")) {
        ok = path_join(in_folder, report, "report.json", &job->error);
        report = in_folder;
    }
    ok = ok && outputs_reserve(job, outputs, report) &&
         outputs_conclude(job, &merged, outputs, report, true) &&
         (!outputs->html || page_write(job, &merged, outputs->html, NULL));
    strings_free(&paths);
    report_free(&merged);
    return ok;
}
