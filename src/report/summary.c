#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "pipeline/score.h"
#include "report/verdict.h"

static const char *const timing_keys[] = {"down_ms", "ssao_ms", "blur_ms", "up_ms", "total_ms"};

typedef struct Group {
    char label[NAME_SIZE]; // first, for strcmp
    struct Group *next;
    const Json *example, *worst_frame;
    int order, frames, ssim_frames;
    double mse, ssim, worst_mse, max_error, edge_squares, edge_pixels, reshaded;
    double times[COUNT_OF(timing_keys)];
} Group;

typedef struct {
    void *tree;
    Group *list;
    int count;
} Groups;

void result_label(const Json *settings, const Json *result, char label[NAME_SIZE]) {
    text_format(label, NAME_SIZE, "%s + %s x%g", json_text(result, "down"), json_text(result, "up"),
                json_number(result, "scale"));
    if (json_at(result, "blur"))
        text_append(label, NAME_SIZE, ", blur %s", json_text(result, "blur"));
    if (json_at(settings, "normal_threshold.1"))
        text_append(label, NAME_SIZE, ", normal %.12g", json_number(result, "normal_threshold"));
    if (json_at(settings, "depth_threshold.1"))
        text_append(label, NAME_SIZE, ", depth %.12g", json_number(result, "depth_threshold"));
    if (json_at(result, "reshade"))
        text_append(label, NAME_SIZE, ", reshaded");
}

static int by_label(const void *a, const void *b) {
    return strcmp(a, b);
}

static Group *group_of(Groups *groups, const Json *settings, const Json *result) {
    char label[NAME_SIZE];
    result_label(settings, result, label);
    Group **found = tfind(label, &groups->tree, by_label);
    if (found)
        return *found;
    Group *group = malloc(sizeof *group);
    if (!group)
        return NULL;
    *group = (Group){.next = groups->list, .example = result, .order = groups->count};
    memcpy(group->label, label, sizeof label);
    if (!tsearch(group, &groups->tree, by_label)) {
        free(group);
        return NULL;
    }
    groups->list = group;
    groups->count++;
    return group;
}

static void accumulate(Group *group, const Json *frame, const Json *result, double peak) {
    double mse = json_number(result, "mse"), ssim = json_number(result, "ssim");
    if (!group->frames++ || mse > group->worst_mse) {
        group->worst_mse = mse;
        group->worst_frame = frame;
    }
    group->mse += mse;
    if (!isnan(ssim)) {
        group->ssim += ssim;
        group->ssim_frames++;
    }
    group->max_error = fmax(group->max_error, json_number(result, "max_error"));
    double edge_pixels = json_number(result, "edge.pixels"),
           edge = json_number(result, "edge.psnr");
    group->edge_pixels += edge_pixels;
    group->edge_squares += isnan(edge) ? 0 : edge_pixels * peak * peak * pow(10, -edge / 10);
    group->reshaded += json_number(result, "reshaded_fraction");
    for (int i = 0; i < COUNT_OF(timing_keys); i++)
        group->times[i] += json_number(json_at(result, "timings"), timing_keys[i]);
}

// Reshaded results spend more than the others, so they rank among themselves, after the rest.
static int by_rank(const void *first, const void *second) {
    const Group *a = first, *b = second;
    int apart = !!json_at(a->example, "reshade") - !!json_at(b->example, "reshade");
    double gap = a->mse / a->frames - b->mse / b->frames;
    return apart ? apart : gap < 0 ? -1 : gap > 0 ? 1 : a->order - b->order;
}

static void add_entry(Json *summary, const Group *group, int rank, double peak) {
    static const char *const copied[] = {
        "down", "up", "scale", "blur", "normal_threshold", "depth_threshold", "reshade"};
    Json *entry = json_add_object(summary, NULL);
    json_add_number(entry, "rank", rank);
    for (int i = 0; i < COUNT_OF(copied); i++)
        if (json_at(group->example, copied[i]))
            json_add(entry, copied[i], cJSON_Duplicate(json_at(group->example, copied[i]), false));
    if (json_at(entry, "reshade"))
        json_add_number(entry, "reshaded_fraction", group->reshaded / group->frames);
    json_add_number(entry, "frames", group->frames);
    json_add_number(entry, "mse", group->mse / group->frames);
    json_add_number(entry, "psnr", score_psnr(group->mse / group->frames, peak));
    json_add_number(entry, "ssim", group->ssim / group->ssim_frames);
    json_add_number(entry, "edge_psnr", score_psnr(group->edge_squares / group->edge_pixels, peak));
    json_add_number(entry, "max_error", group->max_error);
    json_add_text(entry, "worst_frame", json_text(group->worst_frame, "name"));
    Json *timings = json_at(group->example, "timings") ? json_add_object(entry, "timings") : NULL;
    for (int i = 0; timings && i < COUNT_OF(timing_keys); i++)
        if (!isnan(group->times[i]))
            json_add_number(timings, timing_keys[i], group->times[i] / group->frames);
}

static void add_ranked(Json *summary, const Groups *groups, double peak) {
    Group *ranked = calloc((size_t)groups->count + 1, sizeof *ranked);
    if (!ranked) {
        json_note_lost();
        return;
    }
    for (const Group *group = groups->list; group; group = group->next)
        ranked[group->order] = *group;
    qsort(ranked, (size_t)groups->count, sizeof *ranked, by_rank);
    int ranks[2] = {0};
    for (int i = 0; i < groups->count; i++)
        add_entry(summary, &ranked[i], ++ranks[!!json_at(ranked[i].example, "reshade")], peak);
    free(ranked);
}

void verdict_add_summary(Json *report) {
    const Json *settings = json_at(report, "settings"), *frames = json_at(report, "frames");
    const Json *frame = NULL, *result = NULL;
    double peak = json_number(settings, "peak");
    Groups groups = {0};
    cJSON_ArrayForEach(frame, frames) {
        const Json *results = json_at(frame, "results");
        cJSON_ArrayForEach(result, results) {
            Group *group = group_of(&groups, settings, result);
            if (group)
                accumulate(group, frame, result, peak);
            else
                json_note_lost();
        }
    }
    add_ranked(json_add_array(report, "summary"), &groups, peak);
    tdestroy(groups.tree, free);
}
