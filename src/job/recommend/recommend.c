// Reads the frames, settles what is searched and what it is judged by, and presents the advice.
#include <stdlib.h>

#include "base/memory.h"
#include "job/device.h"
#include "job/outputs.h"
#include "job/recommend/advice_page.h"
#include "job/shaders.h"

// Wider blurs gain little but stability, for more taps than an engine would spend.
static const Numbers searched_radii = {3, {1, 2, 3}};

typedef struct {
    Job *job;
    const RecommendParams *params;
    Settings settings;
    FrameSet frames;
    Workspace workspace;
    Contest contest;
    Rounds rounds;
    Report report;
} Adviser;

static SignalKind signal_kind(const Adviser *adviser) {
    return adviser->params->sources.extras[EXTRA_REFERENCES] ? SIGNAL_REFERENCED
           : adviser->settings.plan.computes_ao              ? SIGNAL_COMPUTED
           : adviser->frames.is_noisy                        ? SIGNAL_NOISY
                                                             : SIGNAL_CLEAN;
}

static bool needs_denoising(const Adviser *adviser) {
    return adviser->frames.is_noisy || adviser->settings.plan.computes_ao;
}

// The built-in blurs that an engine can run. Unlike --blur all, never one that needs halfres's own
// SSAO.
static bool select_every_blur(Selection *blurs, Error *error) {
    *blurs = (Selection){0};
    for (Strategy *blur = blur_strategies; blur->name; blur++) {
        if (blur->traits & NEEDS_SSAO)
            continue;
        if (!strategy_open(blur, error))
            return false;
        blurs->items[blurs->count++] = blur;
    }
    return true;
}

static bool settle_blurs(Adviser *adviser) {
    const RecommendParams *params = adviser->params;
    Plan *plan = &adviser->settings.plan;
    if (needs_denoising(adviser) && !params->has_blurs &&
        !select_every_blur(&plan->blurs, &adviser->job->error))
        return false;
    if (needs_denoising(adviser) && !params->has_blur_radius && plan_has(plan, USES_BLUR_RADIUS))
        plan->blur_radii = searched_radii;
    if (needs_denoising(adviser) || params->has_blurs || !params->has_blur_radius)
        return true;
    const char *idle = "--blur-radius has no effect on a clean signal without --blur; leave it out";
    adviser->job->console->warn(idle);
    strings_keep(&adviser->frames.warnings, idle);
    return true;
}

static bool list_candidates(Adviser *adviser) {
    Settings *settings = &adviser->settings;
    Contest *contest = &adviser->contest;
    double most_fetches = adviser->params->most_fetches;
    contest->quality = signal_kind(adviser) == SIGNAL_NOISY ? SCORE_BLIND : SCORE_PSNR;
    contest->has_tiles = !adviser->params->thorough && mosaic_is_useful(&adviser->frames.mosaic);
    contest->most_fetches = isnan(most_fetches) ? INFINITY : most_fetches;
    settings->extra_scores = EXTRA_COST | EXTRA_STABILITY | score_table[contest->quality].extra;
    return settle_blurs(adviser) && contest_list(contest, &settings->plan, adviser->frames.facts,
                                                 needs_denoising(adviser), &adviser->job->error);
}

static void start_report(Adviser *adviser) {
    Report *report = &adviser->report;
    job_start_report(adviser->job, &adviser->settings, scene_device(adviser->workspace.scene),
                     report);
    strings_keep_warnings(&report->warnings, adviser->job->option_warnings);
    for (int i = 0; i < adviser->frames.warnings.count; i++)
        strings_keep(&report->warnings, adviser->frames.warnings.items[i]);
}

// Counting a chain's bytes needs no frame but takes a few milliseconds, so only finalists get it.
static void count_bytes(Adviser *adviser) {
    const ExportForm *form = &adviser->frames.form;
    FOR_EACH_CANDIDATE(item, &adviser->contest) {
        if (candidate_is_finalist(item))
            scores_set(
                &item->scores, SCORE_BYTES,
                json_round(export_bytes(&item->variant, form_has_normals(form), form->channels)));
    }
}

static bool present(Adviser *adviser) {
    Job *job = adviser->job;
    const char *page = adviser->params->outputs.html;
    Advice advice;
    if (!advice_decide(&adviser->contest, &advice, &job->error))
        return false;
    start_report(adviser);
    count_bytes(adviser);
    advice.run = &adviser->report;
    advice.frames = &adviser->frames.names;
    advice.signal = signal_kind(adviser);
    advice.blur_radii = adviser->settings.plan.blur_radii;
    advice.form = adviser->frames.form;
    bool ok = (job->output = present_advice(job->presentation, &advice, &job->error)) &&
              (!page || advice_page_write(&adviser->rounds, &advice, &adviser->report, page));
    free((void *)advice.unbeaten);
    return ok;
}

static bool prepare(Adviser *adviser) {
    Job *job = adviser->job;
    const RecommendParams *params = adviser->params;
    return outputs_collect_sources(job, &params->sources, &adviser->frames.sources) &&
           shaders_prepare(job, &adviser->settings.plan) &&
           outputs_reserve(job, &params->outputs, NULL);
}

static bool advise(Adviser *adviser) {
    return prepare(adviser) && frame_set_read(&adviser->frames) && list_candidates(adviser) &&
           (adviser->workspace.scene =
                device_open(adviser->job, adviser->params->gpu, &adviser->frames.sources)) &&
           rounds_run(&adviser->rounds) && present(adviser);
}

bool job_recommend(Job *job, const RecommendParams *params) {
    Adviser *adviser = calloc(1, sizeof *adviser);
    if (!adviser)
        return FAIL_MEMORY(&job->error);
    adviser->job = job;
    adviser->params = params;
    adviser->settings = params->settings;
    adviser->settings.read = settings_reading(&params->settings);
    adviser->frames.job = job;
    adviser->frames.settings = &adviser->settings;
    adviser->rounds = (Rounds){.frames = &adviser->frames,
                               .workspace = &adviser->workspace,
                               .contest = &adviser->contest,
                               .thorough = params->thorough};
    bool ok = device_close(job, &adviser->workspace.scene, advise(adviser));
    workspace_free(&adviser->workspace);
    rounds_free(&adviser->rounds);
    frame_set_free(&adviser->frames);
    report_free(&adviser->report);
    free(adviser->contest.items);
    free(adviser);
    return ok;
}
