#include <fnmatch.h>
#include <stdlib.h>

#include "job/merge/stored_pictures.h"
#include "job/outputs.h"
#include "job/run/input_sums.h"
#include "job/run/journal.h"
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
        if (fnmatch(SHARD_REPORTS, names.items[i], 0) == 0)
            ok = path_join(file, path, names.items[i], error) && strings_add(reports, file, error);
    }
    strings_free(&names);
    return ok &&
           (reports->count > before ||
            FAIL(error, STATUS_FILE, "%s: holds no report-I-of-N.json; name the reports", path));
}

// A report may have outlived what it tells of: its task was cancelled, or killed on the way.
static void check_current(const char *path, Report *shard, int *unreached) {
    shard->complete &= !journal_is_open(path);
    for (int i = 0; !shard->changed_input && i < shard->frame_count; i++)
        shard->changed_input = input_sums_find_changed(&shard->frames[i].files, unreached);
}

static bool merge_files(Job *job, const Strings *paths, Report *merged) {
    Report *shards = calloc((size_t)paths->count + 1, sizeof *shards);
    Warnings warnings = {0};
    int unreached = 0;
    bool ok = shards || FAIL_MEMORY(&job->error);
    for (int i = 0; ok && i < paths->count; i++) {
        guard_protect(job->guard, paths->items[i]);
        ok = report_read(paths->items[i], &shards[i], &job->error);
        if (ok)
            check_current(paths->items[i], &shards[i], &unreached);
    }
    ok = ok && judge_merge(shards, paths->items, paths->count, merged, &warnings, &job->error);
    job_warn_all(job, &warnings);
    char note[NAME_SIZE];
    text_format(note, sizeof note,
                "%d input files cannot be reached from here, and so were not checked for changes",
                unreached);
    if (ok && unreached)
        job->console->inform(note);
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
         (!outputs->html || page_write(job, &merged, NULL, outputs->html,
                                       &(Illustrator){stored_pictures_render,
                                                      &(StoredPictures){&merged, &paths}, NULL}));
    strings_free(&paths);
    report_free(&merged);
    return ok;
}
