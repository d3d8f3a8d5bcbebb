#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "judge/judge.h"

// An unsharded report is shard 0 of 1.
static Shard shard_of(const Report *report) {
    return report->shard.count ? report->shard
                               : (Shard){.count = 1, .total_frames = report->frame_count};
}

static bool is_finished(const Report *report) {
    Shard shard = shard_of(report);
    return report->complete &&
           report->frame_count == divide_up(shard.total_frames - shard.index, shard.count);
}

static bool check_alike(const Report *shards, char *const *names, int other, Error *error) {
    const Report *a = shards, *b = &shards[other];
    Shard first = shard_of(a), second = shard_of(b);
    if (first.count != second.count)
        return FAIL(error, STATUS_FILE,
                    "%s and %s are not shards of one batch: they are of %d shards and of %d. The "
                    "count has changed, so delete the reports of the old one, or name those to "
                    "merge, as in report-*-of-%d.json",
                    names[0], names[other], first.count, second.count, second.count);
    char key[NAME_SIZE] = "";
    if (json_find_difference(a->settings, b->settings, key, sizeof key) ||
        strcmp(a->version, b->version) != 0)
        return FAIL(error, STATUS_FILE,
                    "%s and %s have different settings (%s); run every shard the same way",
                    names[0], names[other], key[0] ? key : "the version of halfres");
    if (first.total_frames != second.total_frames || first.names_checksum != second.names_checksum)
        return FAIL(error, STATUS_FILE,
                    "%s and %s are not shards of one batch; give every shard the same captures and "
                    "the same N in --shard I/N",
                    names[0], names[other]);
    return true;
}

static bool check_whole(Report *const *owners, int count, const char *name, Error *error) {
    static const char *const titles[] = {"missing shards", "incomplete shards", "stale shards"};
    char lists[COUNT_OF(titles)][MESSAGE_SIZE / 4] = {""}, item[PATH_SIZE];
    for (int i = 0; i < count; i++) {
        int fault = !owners[i]                 ? 0
                    : !is_finished(owners[i])  ? 1
                    : owners[i]->changed_input ? 2
                                               : -1;
        text_format(item, sizeof item, "%d/%d", i, count);
        if (fault == 2)
            text_append(item, sizeof item, " (%.200s has changed)", owners[i]->changed_input);
        if (fault >= 0)
            text_list_add(lists[fault], sizeof lists[fault], item);
    }
    error_set(error, STATUS_FILE, "%s", "");
    for (int i = 0; i < COUNT_OF(titles); i++)
        if (lists[i][0])
            text_append(error->message, MESSAGE_SIZE, "%s: %s; ", titles[i], lists[i]);
    bool whole = !error->message[0];
    text_append(error->message, MESSAGE_SIZE,
                "run them with --resume, or add their reports beside %s", name);
    return whole;
}

// `owners` gets each shard's report.
static bool place_shards(Report *shards, char *const *names, int count, Report **owners,
                         Error *error) {
    for (int i = 0; i < count; i++) {
        Shard shard = shard_of(&shards[i]);
        if (!check_alike(shards, names, i, error))
            return false;
        if (owners[shard.index])
            return FAIL(error, STATUS_FILE, "%s and %s are both shard %d/%d; give each shard once",
                        names[owners[shard.index] - shards], names[i], shard.index, shard.count);
        owners[shard.index] = &shards[i];
    }
    return check_whole(owners, shard_of(shards).count, names[0], error);
}

static void join(Report *const *owners, Shard shard, Report *merged) {
    Report *first = owners[0];
    *merged = (Report){.settings = json_copy(first->settings),
                       .peak = first->peak,
                       .crop = first->crop,
                       .changes = first->changes,
                       .rules = first->rules,
                       .sweeps = first->sweeps,
                       .warnings = first->warnings,
                       .lacking = first->lacking};
    first->warnings = first->lacking = (Strings){0};
    memcpy(merged->version, first->version, sizeof merged->version);
    memcpy(merged->device, first->device, sizeof merged->device);
    for (int i = 0; i < shard.total_frames; i++)
        report_add_frame(merged, &owners[i % shard.count]->frames[i / shard.count]);
}

bool judge_merge(Report *shards, char *const *names, int count, Report *merged, Warnings *warnings,
                 Error *error) {
    Shard shard = shard_of(shards);
    Report **owners = allocate_items(shard.count, sizeof(Report *));
    bool ok = owners ? place_shards(shards, names, count, owners, error) : FAIL_MEMORY(error);
    for (int i = 1; ok && i < count; i++)
        if (strcmp(shards[0].device, shards[i].device) != 0 && shards[i].frame_count)
            warnings_add(warnings, "%s ran on %s, but %s on %s; their last digits may differ",
                         names[i], shards[i].device, names[0], shards[0].device);
    if (ok) {
        join(owners, shard, merged);
        judge_report(merged, true);
    }
    free((void *)owners);
    return ok;
}
