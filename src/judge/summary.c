#include <search.h>
#include <stdlib.h>

#include "base/memory.h"
#include "judge/judge.h"

// One setup's results over the frames.
typedef struct Group {
    SummaryEntry entry; // first, since the tree compares its setup
    struct Group *next;
    ScorePool pool;
    double worst_mse;
    uint64_t frame_set; // a hash of which frames it ran on
    int order, set_order;
    ScoreId rank_by;
} Group;

typedef struct {
    void *tree;
    Group *list;
    int count;
} Groups;

static int by_setup(const void *a, const void *b) {
    return setup_compare(a, b);
}

static Group *group_of(Groups *groups, const Outcome *outcome) {
    Group **found = tfind(&outcome->setup, &groups->tree, by_setup);
    if (found)
        return *found;
    Group *group = allocate_items(0, sizeof *group); // it always adds room for one more
    if (!group)
        return NULL;
    group->entry.outcome = (Outcome){.setup = outcome->setup, .timed = outcome->timed};
    if (!tsearch(group, &groups->tree, by_setup)) {
        memory_note_lost();
        free(group);
        return NULL;
    }
    group->order = groups->count++;
    group->next = groups->list;
    return groups->list = group;
}

static void accumulate(Group *group, int frame, const Outcome *outcome) {
    SummaryEntry *entry = &group->entry;
    double mse = scores_get(&outcome->scores, SCORE_MSE);
    if (!entry->frames++ || mse > group->worst_mse) {
        group->worst_mse = mse;
        entry->worst_frame = frame;
    }
    group->frame_set = group->frame_set * 0x9e3779b97f4a7c15U + (uint64_t)frame + 1;
    pool_add(&group->pool, &outcome->scores);
    entry->outcome.reshaded_fraction += outcome->reshaded_fraction;
    for (TimeId id = 0; id < TIME_COUNT; id++)
        entry->outcome.milliseconds[id] += outcome->milliseconds[id];
}

static void take_means(Group *group, double peak) {
    Outcome *outcome = &group->entry.outcome;
    outcome->scores = pool_finish(&group->pool, peak);
    outcome->reshaded_fraction /= group->entry.frames;
    for (TimeId id = 0; id < TIME_COUNT; id++)
        outcome->milliseconds[id] /= group->entry.frames;
}

// Means over different frames say nothing about each other, and reshaded results spend more than
// the rest. Each such league is ranked on its own.
static int by_league(const Group *a, const Group *b) {
    int reshade = a->entry.outcome.setup.reshade - b->entry.outcome.setup.reshade;
    int frames = b->entry.frames - a->entry.frames;
    return reshade ? reshade : frames ? frames : a->set_order - b->set_order;
}

static int by_rank(const void *first, const void *second) {
    const Group *a = first, *b = second;
    const Scores *own = &a->entry.outcome.scores, *other = &b->entry.outcome.scores;
    int order = by_league(a, b);
    order = order ? order : scores_order(own, other, a->rank_by);
    order = order ? order : scores_order(own, other, SCORE_MSE);
    return order ? order : a->order - b->order;
}

static void rank(Report *report, const Groups *groups, int scored_frames) {
    Group *ranked = allocate_items(groups->count, sizeof *ranked);
    report->summary = allocate_items(groups->count, sizeof *report->summary);
    report->summary_count = ranked && report->summary ? groups->count : 0;
    for (const Group *group = groups->list; ranked && group; group = group->next)
        ranked[group->order] = *group;
    for (int i = 0; i < report->summary_count; i++) {
        take_means(&ranked[i], report->peak);
        ranked[i].rank_by = report->rules.rank_by;
        ranked[i].entry.partial = ranked[i].entry.frames < scored_frames;
        while (ranked[ranked[i].set_order].frame_set != ranked[i].frame_set)
            ranked[i].set_order++;
    }
    if (ranked)
        qsort(ranked, (size_t)report->summary_count, sizeof *ranked, by_rank);
    for (int i = 0, place = 0; i < report->summary_count; i++) {
        place = i && by_league(&ranked[i - 1], &ranked[i]) == 0 ? place + 1 : 1;
        report->summary[i] = ranked[i].entry;
        report->summary[i].rank = place;
    }
    free(ranked);
}

void judge_summarise(Report *report) {
    Groups groups = {0};
    int scored_frames = 0;
    for (int i = 0; i < report->frame_count; i++) {
        const Frame *frame = &report->frames[i];
        scored_frames += frame->result_count > 0;
        for (int j = 0; j < frame->result_count; j++) {
            Group *group = group_of(&groups, &frame->results[j].outcome);
            if (group)
                accumulate(group, i, &frame->results[j].outcome);
        }
    }
    rank(report, &groups, scored_frames);
    tdestroy(groups.tree, free);
}
