#include "job/run/journal.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/checksum.h"
#include "io/output.h"
#include "report/json/reports.h"

static bool record_path(char path[PATH_SIZE], const char *journal, const char *name, Error *error) {
    char file[2 * NAME_SIZE];
    text_format(file, sizeof file, "%s.json", name);
    return path_join(path, journal, file, error);
}

static bool folder_of(char folder[PATH_SIZE], const char *report, Error *error) {
    char name[2 * NAME_SIZE], output[PATH_SIZE];
    text_format(name, sizeof name, ".%s.progress", path_name(report));
    path_parent(output, report);
    return path_join(folder, output, name, error);
}

bool journal_open(Journal *journal, const char *report, const char *output, bool is_shard,
                  Error *error) {
    journal->output = output;
    return folder_of(journal->folder, report, error) &&
           lock_folder(&journal->locks[0], output, is_shard, output, error) &&
           lock_folder(&journal->locks[1], journal->folder, false, report, error);
}

void journal_close(Journal *journal) {
    for (int i = 0; i < COUNT_OF(journal->locks); i++)
        lock_release(&journal->locks[i]);
}

bool journal_is_open(const char *report) {
    char folder[PATH_SIZE];
    return folder_of(folder, report, &(Error){0}) && path_exists(folder);
}

bool journal_record(const Journal *journal, const Frame *frame, Error *error) {
    Json *json = frame_to_json(frame, false);
    char path[PATH_SIZE], *text = json_print(json, error);
    bool ok = text && record_path(path, journal->folder, frame->name, error) &&
              output_write(NULL, path, text, strlen(text), error);
    free(text);
    json_free(&json);
    return ok;
}

bool journal_adopt_report(const Journal *journal, const char *path, Error *error) {
    Error ignored; // without a usable report, every frame is simply run again
    Report report;
    bool usable = report_read(path, &report, &ignored), ok = true;
    for (int i = 0; usable && ok && i < report.frame_count + report.kept_count; i++) {
        const Frame *frame =
            i < report.frame_count ? &report.frames[i] : &report.kept[i - report.frame_count];
        char record[PATH_SIZE];
        if (!frame->proof.present || strchr(frame->name, '/') ||
            strlen(frame->name) > NAME_SIZE - sizeof ".json")
            continue;
        ok = record_path(record, journal->folder, frame->name, error) &&
             (path_exists(record) || journal_record(journal, frame, error));
    }
    report_free(&report);
    return ok;
}

static bool images_are_intact(const char *output, const Proof *proof) {
    uint32_t sum = 0;
    for (int i = 0; i < proof->files.count; i++) {
        char path[PATH_SIZE];
        Error ignored;
        uint32_t checksum = 0;
        if (!path_join(path, output, proof->files.items[i], &ignored) ||
            !checksum_file(&checksum, path))
            return false;
        sum += checksum;
    }
    return sum == proof->images;
}

bool journal_recall(const Journal *journal, const char *name, uint32_t inputs, Frame *frame) {
    char path[PATH_SIZE];
    Error ignored;
    bool recalled = record_path(path, journal->folder, name, &ignored) && frame_read(path, frame) &&
                    frame->proof.present && frame->proof.inputs == inputs &&
                    strcmp(frame->name, name) == 0 &&
                    images_are_intact(journal->output, &frame->proof);
    if (!recalled)
        frame_free(frame);
    return recalled;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status, (void)type, (void)walk;
    return remove(path);
}

void journal_remove(const Journal *journal) {
    nftw(journal->folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

void journal_keep_others(const Journal *journal, Report *report) {
    Strings records = {0}, finished = {0};
    char path[PATH_SIZE];
    Error ignored;
    for (int i = 0; i < report->frame_count; i++)
        if (!report->frames[i].error)
            strings_keep(&finished, report->frames[i].name);
    strings_sort(&finished);
    path_list(journal->folder, &records, &ignored);
    for (int i = 0; i < records.count; i++) {
        Frame frame = {0};
        bool other = path_join(path, journal->folder, records.items[i], &ignored) &&
                     frame_read(path, &frame) && !strings_have(&finished, frame.name);
        Frame *kept = other ? APPEND(report->kept, report->kept_count) : NULL;
        if (kept)
            *kept = frame;
        else
            frame_free(&frame);
    }
    strings_free(&records);
    strings_free(&finished);
}
