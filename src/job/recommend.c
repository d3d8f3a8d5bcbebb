// Scores every pair for PSNR and cost, and then in rounds those that can still win for stability.
#include <stdlib.h>

#include "base/memory.h"
#include "job/device.h"
#include "job/run/frame_run.h"
#include "job/shaders.h"
#include "judge/advice.h"

typedef struct {
    Job *job;
    Settings settings;
    Sources sources;
    Strings names;
    Capture capture;
    int loaded; // which source the capture is, or NOWHERE
    Workspace workspace;
    Report report;
    Candidates candidates;
    Variant *round;   // those of the wanted candidates
    ScorePool *pools; // of each, over the frames
} Adviser;

// A pair that one frame cannot run is left out of all, so that every mean is over the same frames.
static bool list_candidates(Adviser *adviser) {
    const Plan *plan = &adviser->settings.plan;
    Capture *capture = &adviser->capture;
    FrameFacts facts = {.has_normals = true};
    for (int i = 0; i < adviser->sources.count; i++) {
        if (!capture_locate(&adviser->sources.items[i], &adviser->settings.read, capture,
                            &adviser->job->error))
            return false;
        facts.has_normals &= capture->has_normals;
        strings_keep(&adviser->names, adviser->sources.items[i].name);
    }
    Candidates *all = &adviser->candidates;
    adviser->round = plan_variants(plan, facts, &all->count);
    adviser->pools = allocate_items(all->count, sizeof(ScorePool));
    all->items = allocate_items(all->count, sizeof(Candidate));
    if (!adviser->round || !adviser->pools || !all->items)
        return FAIL_MEMORY(&adviser->job->error);
    for (int i = 0; i < all->count; i++)
        all->items[i] = (Candidate){.variant = adviser->round[i], .wanted = true};
    return true;
}

static bool load(Adviser *adviser, int index, bool first_time) {
    const Source *source = &adviser->sources.items[index];
    Capture *capture = &adviser->capture;
    Error *error = &adviser->job->error;
    if (adviser->loaded != index &&
        !(capture_locate(source, &adviser->settings.read, capture, error) &&
          capture_read(&adviser->settings.read, capture, error)))
        return false;
    adviser->loaded = index;
    if (first_time) {
        shaders_warn_of_normals(&adviser->settings.plan, source->name, capture);
        job_inform_all(adviser->job, &capture->notes);
        job_warn_all(adviser->job, &capture->warnings);
        strings_keep_warnings(&adviser->report.warnings, &capture->warnings);
    }
    return true;
}

static bool run_frame(Adviser *adviser, int index, int count) {
    FrameRun run = {.console = adviser->job->console,
                    .settings = &adviser->settings,
                    .workspace = &adviser->workspace,
                    .capture = &adviser->capture,
                    .name = adviser->sources.items[index].name,
                    .variants = adviser->round,
                    .count = count,
                    .stability_only = adviser->settings.extra_scores == EXTRA_STABILITY,
                    .done = index,
                    .total = adviser->sources.count};
    Frame frame = {0};
    bool ok = load(adviser, index, adviser->settings.extra_scores == EXTRA_COST) &&
              frame_run(&run, &frame, &adviser->job->error);
    for (int i = 0; ok && i < frame.result_count; i++)
        pool_add(&adviser->pools[i], &frame.results[i].outcome.scores);
    frame_free(&frame);
    return ok;
}

static bool run_round(Adviser *adviser, unsigned extra) {
    Candidates all = adviser->candidates;
    int count = 0;
    bool ok = true;
    adviser->settings.extra_scores = extra;
    for (int i = 0; i < all.count; i++)
        if (all.items[i].wanted) {
            adviser->pools[count] = (ScorePool){0};
            adviser->round[count++] = all.items[i].variant;
        }
    for (int i = 0; ok && i < adviser->sources.count; i++)
        ok = run_frame(adviser, i, count);
    adviser->job->console->progress(1, 0, 1);
    for (int i = 0, at = 0; ok && i < all.count; all.items[i++].wanted = false) {
        Scores pooled = all.items[i].wanted
                            ? pool_finish(&adviser->pools[at++], adviser->settings.read.peak)
                            : (Scores){0};
        for (ScoreId id = 0; id < SCORE_COUNT; id++)
            if (scores_has(&pooled, id))
                scores_set(&all.items[i].scores, id, json_round(pooled.values[id]));
    }
    return ok;
}

// The baseline stays, to measure gains from.
static bool drop_expensive(Candidates *all, double most_fetches, Error *error) {
    double least = INFINITY;
    int kept = 0;
    for (int i = 0; i < all->count; i++) {
        const Candidate *item = &all->items[i];
        least = fmin(least, item->scores.values[SCORE_FETCHES]);
        if (item->scores.values[SCORE_FETCHES] <= most_fetches ||
            frontier_baseline((Candidates){&all->items[i], 1}, item->variant.scale))
            all->items[kept++] = *item;
    }
    all->count = kept;
    return least <= most_fetches ||
           FAIL(error, STATUS_USAGE,
                "--max-fetches %g allows no pair; the cheapest makes %.3g fetches a pixel",
                most_fetches, least);
}

static bool present(Adviser *adviser, double most_fetches) {
    Job *job = adviser->job;
    Advice advice = advice_decide(adviser->candidates, most_fetches);
    advice.run = &adviser->report;
    advice.frames = &adviser->names;
    advice.depth_kind = adviser->capture.depth.kind;
    job->output = present_advice(job->presentation, &advice, &job->error);
    free((void *)advice.unbeaten);
    return job->output;
}

static bool advise(Adviser *adviser, const RecommendParams *params) {
    Job *job = adviser->job;

    double most_fetches = isnan(params->most_fetches) ? INFINITY : params->most_fetches;
    if (!sources_collect(&params->sources, &adviser->sources, &job->error) ||
        !shaders_prepare(job, &adviser->settings.plan) || !list_candidates(adviser) ||
        !(adviser->workspace.scene = device_open(job, params->gpu, &adviser->sources)))
        return false;
    adviser->settings.extra_scores = EXTRA_COST | EXTRA_STABILITY;
    job_start_report(job, &adviser->settings, scene_device(adviser->workspace.scene),
                     &adviser->report);
    strings_keep_warnings(&adviser->report.warnings, job->option_warnings);
    bool ok = run_round(adviser, EXTRA_COST) &&
              drop_expensive(&adviser->candidates, most_fetches, &job->error);
    while (ok && frontier_want(adviser->candidates))
        ok =
            run_round(adviser, EXTRA_STABILITY) && (!memory_was_lost() || FAIL_MEMORY(&job->error));
    return ok && present(adviser, most_fetches);
}

bool job_recommend(Job *job, const RecommendParams *params) {
    Adviser *adviser = calloc(1, sizeof *adviser);
    if (!adviser)
        return FAIL_MEMORY(&job->error);
    adviser->job = job;
    adviser->loaded = NOWHERE;
    adviser->settings = params->settings;
    adviser->settings.read = settings_reading(&params->settings);
    bool ok = device_close(job, &adviser->workspace.scene, advise(adviser, params));
    workspace_free(&adviser->workspace);
    capture_free(&adviser->capture);
    report_free(&adviser->report);
    sources_free(&adviser->sources);
    strings_free(&adviser->names);
    free(adviser->candidates.items);
    free(adviser->round);
    free(adviser->pools);
    free(adviser);
    return ok;
}
