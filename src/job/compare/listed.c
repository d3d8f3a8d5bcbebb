#include "job/compare/listed.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "io/input.h"
#include "job/run/journal.h"
#include "report/json/reports.h"

static bool is_report_name(const char *name) {
    return strcmp(name, "report.json") == 0 || fnmatch(SHARD_REPORTS, name, 0) == 0;
}

// Another tool's report.json, or that of `compare`, says nothing of the images.
static bool add_report(const char *path, Listing *listing, Error *error) {
    Report report = {0};
    char *text = input_read_text(path, error);
    bool of_a_run = text && strstr(text, "\"halfres\"") && strstr(text, "\"ao_source\"");
    bool ok = text && (!of_a_run || report_parse(path, text, &report, error));
    if (of_a_run)
        text_format(listing->report, PATH_SIZE, "%s", path);
    for (int i = 0; ok && i < report.frame_count; i++) {
        const Frame *frame = &report.frames[i];
        ok = strings_add(&listing->frames, frame->name, error);
        for (int j = 0; ok && j < frame->proof.files.count; j++)
            ok = strings_add(&listing->files, frame->proof.files.items[j], error);
    }
    report_free(&report);
    free(text);
    return ok;
}

// What the reports of one batch share: "-of-4.json", or the whole of "report.json".
static const char *batch_of(const char *name) {
    return strstr(name, "-of-") ? strstr(name, "-of-") : name;
}

// Null if there is none. report.json sorts last, and so wins a tie.
static const char *newest_report(const char *folder, const Strings *names) {
    const char *newest = NULL;
    double latest = 0;
    for (int i = 0; i < names->count; i++) {
        char path[PATH_SIZE];
        struct stat status;
        if (!is_report_name(names->items[i]) ||
            !path_join(path, folder, names->items[i], &(Error){0}) || stat(path, &status) != 0 ||
            !S_ISREG(status.st_mode))
            continue;
        double time = (double)status.st_mtim.tv_sec + 1e-9 * (double)status.st_mtim.tv_nsec;
        if (!newest || time >= latest) {
            newest = names->items[i];
            latest = time;
        }
    }
    return newest;
}

bool listing_read(const char *folder, Listing *listing, Error *error) {
    Strings names = {0};
    char path[PATH_SIZE];
    *listing = (Listing){0};
    bool ok = !path_is_folder(folder) || path_list(folder, &names, error);
    const char *newest = newest_report(folder, &names);
    for (int i = 0; ok && newest && i < names.count; i++) {
        if (!is_report_name(names.items[i]))
            continue;
        ok = path_join(path, folder, names.items[i], error) &&
             (strcmp(batch_of(names.items[i]), batch_of(newest)) != 0 ||
              add_report(path, listing, error));
        listing->unfinished |= ok && journal_is_open(path);
    }
    strings_sort(&listing->files);
    strings_sort(&listing->frames);
    strings_free(&names);
    return ok;
}

void listing_free(Listing *listing) {
    strings_free(&listing->files);
    strings_free(&listing->frames);
}

bool listing_has_file(const Listing *listing, const char *relative) {
    return !listing->unfinished && strings_have(&listing->files, relative);
}

bool listing_has_frame(const Listing *listing, const char *name) {
    return strings_have(&listing->frames, name);
}
