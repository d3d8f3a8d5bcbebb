#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "capture/sequence.h"
#include "report/report.h"
#include "report/stored.h"
#include "report/verdict.h"

// An unsharded report is shard 0 of 1.
static bool read_shard(const Json *report, const char *name, Shard *shard, Error *error) {
    int frames = cJSON_GetArraySize(json_at(report, "frames"));
    *shard = (Shard){.count = 1, .total_frames = frames};
    if (json_at(report, "shard")) {
        double index = json_number(report, "shard.index"),
               count = json_number(report, "shard.count");
        double total = json_number(report, "shard.total_frames");
        if (!(index >= 0 && index + 1 <= count && count <= MAX_FRAMES && total >= 0 &&
              total <= MAX_FRAMES))
            return FAIL(error, STATUS_FILE, "%s: its \"shard\" is damaged; run it again", name);
        *shard = (Shard){.index = (int)index, .count = (int)count, .total_frames = (int)total};
    }
    int expected = divide_up(shard->total_frames - shard->index, shard->count);
    if (cJSON_IsFalse(json_at(report, "complete")) || frames != expected)
        return FAIL(error, STATUS_FILE, "%s: shard %d/%d is incomplete; finish it with --resume",
                    name, shard->index, shard->count);
    return true;
}

// A key of `a` whose value `b` does not share, or null.
static const char *differing_key(const Json *a, const Json *b) {
    const Json *item = NULL;
    cJSON_ArrayForEach(item, a) {
        if (!cJSON_Compare(item, cJSON_GetObjectItemCaseSensitive(b, item->string), true))
            return item->string;
    }
    return NULL;
}

static bool same_at(const Json *a, const Json *b, const char *path) {
    return json_at(a, path) == json_at(b, path) ||
           cJSON_Compare(json_at(a, path), json_at(b, path), true);
}

static bool check_alike(Json *const *reports, char *const *names, int other, Error *error) {
    const Json *a = reports[0], *b = reports[other];
    const char *key = differing_key(json_at(a, "settings"), json_at(b, "settings"));
    key = key ? key : differing_key(json_at(b, "settings"), json_at(a, "settings"));
    if (key || !same_at(a, b, "tool.version"))
        return FAIL(error, STATUS_FILE,
                    "%s and %s have different settings (%s); run every shard the same way",
                    names[0], names[other], key ? key : "the version of halfres");
    if (!same_at(a, b, "shard.count") || !same_at(a, b, "shard.total_frames") ||
        !same_at(a, b, "shard.batch"))
        return FAIL(error, STATUS_FILE,
                    "%s and %s are not shards of one batch; give every shard the same captures and "
                    "the same N in --shard I/N",
                    names[0], names[other]);
    return true;
}

// `owners` gets, for each shard, one more than the index of its report.
static bool place_shards(Json *const *reports, char *const *names, int count, int *owners,
                         Error *error) {
    Shard shard = {0};
    for (int i = 0; i < count; i++) {
        if (!check_alike(reports, names, i, error) ||
            !read_shard(reports[i], names[i], &shard, error))
            return false;
        if (owners[shard.index])
            return FAIL(error, STATUS_FILE, "%s and %s are both shard %d/%d; give each shard once",
                        names[owners[shard.index] - 1], names[i], shard.index, shard.count);
        owners[shard.index] = i + 1;
    }
    char missing[MESSAGE_SIZE / 2] = "", item[32];
    for (int i = 0; i < shard.count; i++)
        if (!owners[i] && text_format(item, sizeof item, "%d/%d", i, shard.count))
            text_list_add(missing, sizeof missing, item);
    return !missing[0] ||
           FAIL(error, STATUS_FILE, "missing shards: %s; run them, or add their reports beside %s",
                missing, names[0]);
}

static Json *join(Json *const *reports, const int *owners, const Shard *shard) {
    static const char *const kept[] = {"schema", "tool", "device", "settings"};
    Json *merged = cJSON_CreateObject();
    for (int i = 0; i < COUNT_OF(kept); i++) {
        const Json *item = json_at(reports[owners[0] - 1], kept[i]);
        json_add(merged, kept[i], item ? cJSON_Duplicate(item, true) : cJSON_CreateNull());
    }
    json_add_array(merged, "frames");
    for (int i = 0; i < shard->total_frames; i++) {
        Json *frames = json_at(reports[owners[i % shard->count] - 1], "frames");
        report_add_frame(merged, cJSON_DetachItemFromArray(frames, 0));
    }
    report_finish(merged, true);
    return merged;
}

Json *stored_merge(Json *const *reports, char *const *names, int count, Warnings *warnings,
                   Error *error) {
    Shard shard;
    if (!read_shard(reports[0], names[0], &shard, error))
        return NULL;
    int *owners = calloc((size_t)shard.count + 1, sizeof *owners);
    bool ok = owners ? place_shards(reports, names, count, owners, error) : FAIL_MEMORY(error);
    for (int i = 1; ok && i < count; i++)
        if (!same_at(reports[0], reports[i], "device.name") && json_at(reports[i], "frames.0"))
            warnings_add(warnings, "%s ran on %s, but %s on %s; their last digits may differ",
                         names[i], json_text(reports[i], "device.name"), names[0],
                         json_text(reports[0], "device.name"));
    Json *merged = ok ? join(reports, owners, &shard) : NULL;
    free(owners);
    return merged;
}
