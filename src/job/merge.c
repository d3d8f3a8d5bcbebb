#include <fnmatch.h>
#include <stdlib.h>

#include "job/page_views.h"
#include "job/shared.h"
#include "report/stored.h"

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

static bool merge_files(Job *job, const Strings *paths) {
    Json **reports = calloc((size_t)paths->count + 1, sizeof(Json *));
    if (!reports)
        return FAIL_MEMORY(&job->error);
    int count = 0;
    while (count < paths->count &&
           (reports[count] = stored_read_report(paths->items[count], &job->error)))
        guard_protect(job->guard, paths->items[count++]);
    Warnings warnings = {0};
    if (count == paths->count)
        job->document = stored_merge(reports, paths->items, count, &warnings, &job->error);
    job_warn_all(job, &warnings);
    for (int i = 0; i < count; i++)
        document_free(&reports[i]);
    free(reports);
    return job->document;
}

bool job_merge(Job *job) {
    const Request *request = job->request;
    const Strings *operands = &request->sources.captures;
    Strings paths = {0};
    bool ok = true;
    for (int i = 0; ok && i < operands->count; i++)
        ok = add_reports(operands->items[i], &paths, &job->error);
    ok = ok && merge_files(job, &paths);
    strings_free(&paths);

    char in_folder[PATH_SIZE];
    const char *report = request->output;
    if (ok && report && !text_ends_with(report, ".json")) {
        ok = path_join(in_folder, report, "report.json", &job->error);
        report = in_folder;
    }
    return ok && job_check_outputs(job, report) && job_conclude(job, report, true) &&
           (!request->html || page_write(job, NULL));
}
