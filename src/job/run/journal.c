#include "job/run/journal.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "io/checksum.h"
#include "io/output.h"
#include "report/json/reports.h"

static bool record_path(char path[PATH_SIZE], const char *journal, const char *name, Error *error) {
    char file[2 * NAME_SIZE];
    text_format(file, sizeof file, "%s.json", name);
    return path_join(path, journal, file, error);
}

bool journal_open(Journal *journal, const char *output, const char *report, Error *error) {
    char name[NAME_SIZE];
    text_format(name, sizeof name, ".%s.progress", path_name(report));
    journal->output = output;
    return path_join(journal->folder, output, name, error);
}

bool journal_record(const Journal *journal, const Frame *frame, Error *error) {
    Json *json = frame_to_json(frame);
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
    for (int i = 0; usable && ok && i < report.frame_count; i++) {
        const Frame *frame = &report.frames[i];
        char record[PATH_SIZE];
        if (strchr(frame->name, '/') || strlen(frame->name) > NAME_SIZE - sizeof ".json")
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

static void add_file(uint32_t *checksum, const char *path) {
    *checksum = checksum_text(*checksum, path);
    checksum_file(checksum, path); // if it cannot be read, the frame fails when it is decoded
}

static void add_folder(uint32_t *checksum, const char *folder) {
    Strings names = {0};
    Error ignored;
    char path[PATH_SIZE];
    path_list(folder, &names, &ignored);
    for (int i = 0; i < names.count; i++)
        if (path_join(path, folder, names.items[i], &ignored))
            add_file(checksum, path);
    strings_free(&names);
}

uint32_t journal_checksum_inputs(const Source *source, const Capture *capture) {
    uint32_t checksum = 0;
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (capture->inputs[role].present) {
            checksum = checksum_text(checksum, roles[role].name);
            add_file(&checksum, capture->inputs[role].info.path);
        }
    if (capture->camera.has_file)
        add_file(&checksum, capture->camera.path);
    for (int i = 0; i < MAX_EXTRAS; i++)
        if (source_extra(source, i))
            (i == EXTRA_LOW_FOLDER ? add_folder : add_file)(&checksum, source_extra(source, i));
    return checksum;
}
