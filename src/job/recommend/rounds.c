#include "job/recommend/rounds.h"

#include <stdlib.h>

#include "base/memory.h"
#include "judge/search/search.h"

enum { PROGRESS_STEPS = 100 };

// One round's candidates.
typedef struct {
    Round round;
    Settings settings;
    int *indices;
    Variant *variants;
    ScorePool *pools; // over the frames
} Entrants;

static void merge_scores(Scores *into, const Scores *from) {
    for (ScoreId id = 0; id < SCORE_COUNT; id++)
        if (scores_has(from, id))
            scores_set(into, id, json_round(from->values[id]));
    if (scores_has(from, SCORE_MAX_ERROR)) {
        into->worst_x = from->worst_x;
        into->worst_y = from->worst_y;
    }
}

static void keep_frame_scores(Rounds *rounds, int candidate, int frame, const Scores *scores) {
    Scores **kept = &rounds->by_frame[candidate];
    if (*kept || (*kept = allocate_items(rounds->frames->sources.count, sizeof **kept)))
        merge_scores(&(*kept)[frame], scores);
}

// `index` is the frame's among the `count` that this round runs on.
static bool run_on(Rounds *rounds, Entrants *entrants, Capture *capture, int index, int count) {
    Job *job = rounds->frames->job;
    double each = entrants->round.share * (1 - rounds->progress) / count;
    double from = rounds->progress + index * each;
    FrameRun run = {
        .console = job->console,
        .settings = &entrants->settings,
        .workspace = rounds->workspace,
        .capture = capture,
        .name = rounds->frames->sources.items[index].name,
        .variants = entrants->variants,
        .count = entrants->round.count,
        .scope = entrants->round.stability ? SCOPE_STABILITY : SCOPE_QUALITY,
        .progress = {from * PROGRESS_STEPS, (from + each) * PROGRESS_STEPS, 0, PROGRESS_STEPS}};
    Frame frame = {0};
    bool ok = capture && frame_run(&run, &frame, &job->error);
    for (int i = 0; ok && i < frame.result_count; i++) {
        const Scores *scores = &frame.results[i].outcome.scores;
        pool_add(&entrants->pools[i], scores);
        if (!entrants->round.on_tiles)
            keep_frame_scores(rounds, entrants->indices[i], index, scores);
    }
    frame_free(&frame);
    return ok;
}

static bool measure(Rounds *rounds, Entrants *entrants) {
    FrameSet *frames = rounds->frames;
    if (entrants->round.on_tiles)
        return run_on(rounds, entrants, &frames->mosaic.capture, 0, 1);
    for (int i = 0; i < frames->sources.count; i++)
        if (!run_on(rounds, entrants, frame_set_get(frames, i), i, frames->sources.count))
            return false;
    return true;
}

// A user's shader gave NaN on the tiles. Whole frames will tell at which of their pixels, or else
// show that only the tiles' seams upset it.
static bool give_up_tiles(Rounds *rounds) {
    if (rounds->frames->job->error.status != STATUS_FILE ||
        !scene_recover(rounds->workspace->scene))
        return false;
    rounds->contest->has_tiles = false;
    FOR_EACH_CANDIDATE(item, rounds->contest) {
        item->trial = item->scores;
    }
    return true;
}

static bool run_entrants(Rounds *rounds, Entrants *entrants) {
    Contest *contest = rounds->contest;
    for (int i = 0, count = 0; i < contest->count; contest->items[i++].wanted = false)
        if (contest->items[i].wanted) {
            entrants->indices[count] = i;
            entrants->variants[count++] = contest->items[i].variant;
        }
    if (!measure(rounds, entrants))
        return entrants->round.on_tiles && give_up_tiles(rounds);
    for (int i = 0; i < entrants->round.count; i++) {
        Candidate *candidate = &contest->items[entrants->indices[i]];
        Scores pooled = pool_finish(&entrants->pools[i], entrants->settings.read.peak);
        if (entrants->round.on_tiles || !contest->has_tiles)
            merge_scores(&candidate->trial, &pooled);
        if (!entrants->round.on_tiles)
            merge_scores(&candidate->scores, &pooled);
    }
    rounds->progress += entrants->round.share * (1 - rounds->progress);
    return true;
}

static bool run_round(Rounds *rounds, Round round) {
    Entrants entrants = {.round = round,
                         .settings = *rounds->frames->settings,
                         .indices = allocate_items(round.count, sizeof(int)),
                         .variants = allocate_items(round.count, sizeof(Variant)),
                         .pools = allocate_items(round.count, sizeof(ScorePool))};
    entrants.round.on_tiles &= rounds->contest->has_tiles;
    bool ok = entrants.indices && entrants.variants && entrants.pools
                  ? run_entrants(rounds, &entrants)
                  : FAIL_MEMORY(&rounds->frames->job->error);
    free(entrants.indices);
    free(entrants.variants);
    free(entrants.pools);
    return ok;
}

bool rounds_run(Rounds *rounds) {
    Job *job = rounds->frames->job;
    bool ok = true;
    rounds->by_frame = allocate_items(rounds->contest->count, sizeof(Scores *));
    while (ok && !memory_was_lost()) {
        Round round = search_next(rounds->contest, rounds->thorough);
        if (!round.count)
            break;
        ok = run_round(rounds, round);
    }
    job->console->progress(PROGRESS_STEPS, 0, PROGRESS_STEPS);
    return ok && (!memory_was_lost() || FAIL_MEMORY(&job->error));
}

void rounds_free(Rounds *rounds) {
    for (int i = 0; rounds->by_frame && i < rounds->contest->count; i++)
        free(rounds->by_frame[i]);
    free((void *)rounds->by_frame);
}
