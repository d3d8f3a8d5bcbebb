#include "job/journal.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "io/checksum.h"
#include "io/output.h"
#include "report/report.h"
#include "report/stored.h"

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

bool journal_record(const Journal *journal, const Json *frame, Error *error) {
    char path[PATH_SIZE], *text = document_json(frame, error);
    bool ok = text && record_path(path, journal->folder, frame_name(frame), error) &&
              output_write(NULL, path, text, strlen(text), error);
    free(text);
    return ok;
}

bool journal_adopt_report(const Journal *journal, const char *path, Error *error) {
    Error ignored; // without a usable report, every frame is simply run again
    Json *report = stored_read_report(path, &ignored);
    bool ok = true;
    for (const Json *frame = NULL; ok && (frame = report_next_frame(report, frame));) {
        char record[PATH_SIZE];
        if (strchr(frame_name(frame), '/') ||
            strlen(frame_name(frame)) > NAME_SIZE - sizeof ".json")
            continue;
        ok = record_path(record, journal->folder, frame_name(frame), error) &&
             (path_exists(record) || journal_record(journal, frame, error));
    }
    document_free(&report);
    return ok;
}

static bool images_are_intact(const char *output, const FrameProof *proof) {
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

Json *journal_recall(const Journal *journal, const char *name, uint32_t inputs) {
    char path[PATH_SIZE];
    Error ignored;
    Json *frame =
        record_path(path, journal->folder, name, &ignored) ? stored_read_frame(path) : NULL;
    FrameProof proof = {0};
    if (!frame_read_proof(frame, &proof) || proof.inputs != inputs ||
        strcmp(frame_name(frame), name) != 0 || !images_are_intact(journal->output, &proof))
        document_free(&frame);
    strings_free(&proof.files);
    return frame;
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

uint32_t journal_checksum_inputs(const Capture *capture) {
    uint32_t checksum = 0;
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (capture->inputs[role].present) {
            checksum = checksum_text(checksum, roles[role].name);
            add_file(&checksum, capture->inputs[role].info.path);
        }
    if (capture->camera.has_file)
        add_file(&checksum, capture->camera.path);
    return checksum;
}
