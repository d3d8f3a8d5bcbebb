// A batch, from its first frame to its verdict.
#include <stdlib.h>

#include "base/memory.h"
#include "capture/noise.h"
#include "job/device.h"
#include "job/outputs.h"
#include "job/run/baseline_gate.h"
#include "job/run/run_page.h"
#include "job/run/shards.h"
#include "job/shaders.h"
#include "judge/judge.h"
#include "pipeline/chain.h"

typedef struct {
    Job *job;
    RunParams params; // a copy, since a baseline may turn a score on
    Sources all, mine;
    int done, skipped;
    bool noise_was_noted;
    Report report;

    Resume resume;
    BaselineGate baseline;
    ExportFolders exports;
    Prefetcher frames;
    RunPage page;
    Workspace workspace;
    Writer writer;
} Batch;

static FrameRun frame_run_of(Batch *batch) {
    return (FrameRun){
        .console = batch->job->console,
        .settings = &batch->params.settings,
        .workspace = &batch->workspace,
        .exports = &batch->exports,
        .progress = {batch->done, batch->done + 1, batch->skipped, batch->mine.count}};
}

static bool is_lone(const Batch *batch) {
    return batch->all.count == 1 && batch->mine.count == 1;
}

static void start_report(Batch *batch) {
    Choices choices = job_choices(batch->job, &batch->params.settings);
    Report *report = &batch->report;
    report_start(report, &batch->params.settings, &choices, scene_device(batch->workspace.scene));
    report->shard = batch->params.shard;
    strings_keep_warnings(&report->warnings, batch->job->option_warnings);
    strings_keep_warnings(&report->warnings, &batch->baseline.warnings);
    resume_note_settings(&batch->resume, report, &choices);
    choices_free(&choices);
}

// The first frame is decoded while Vulkan starts, except on resuming, when the device's name
// decides whether it needs decoding at all. A lone frame that is bad needs no device.
static bool start_device(Batch *batch) {
    const RunParams *params = &batch->params;
    bool lone = is_lone(batch) && !params->resume;
    bool located = !params->resume && prefetch_start(&batch->frames, 0);
    Scene *scene = !lone || located ? device_open(batch->job, params->gpu, &batch->mine) : NULL;
    if (scene) {
        chain_prepare_plan(scene, &params->settings.plan);
        measure_prepare(scene, WITH_SSIM | WITH_REGIONS);
        while (prefetch_is_busy(&batch->frames, 0) && chain_compile_next(scene))
            continue;
    }
    batch->workspace.scene = scene;
    bool first_is_good = prefetch_wait(&batch->frames, 0)->ok;
    if (!scene && (!lone || first_is_good))
        return false;
    start_report(batch);
    if (params->resume)
        prefetch_start(&batch->frames, 0);
    return true;
}

static bool compute_frame(Batch *batch, Slot *slot) {
    FrameRun run = frame_run_of(batch);
    Writer *writer = run.writer = batch->params.outputs.output ? &batch->writer : NULL;
    run.view = run_page_early_view(&batch->page, batch->done, &slot->capture);
    shaders_warn_of_normals(&batch->params.settings.plan, slot->source->name, &slot->capture);
    if (!slot_run(slot, run))
        return false;
    exports_note_conversions(batch->job->console, &batch->exports, &slot->capture);
    if (!writer || resume_record(&batch->resume, &slot->frame, slot->inputs, &writer->files,
                                 writer->checksum, &writer->error))
        return true;
    slot->error = writer->error;
    return false;
}

static void note_noise(Batch *batch, const Frame *frame) {
    const FrameInput *signal = inputs_signal(&frame->inputs);
    char note[MESSAGE_SIZE];
    if (batch->noise_was_noted || !signal || !signal->has_noise || !noise_is_high(signal->noise) ||
        inputs_reference(&frame->inputs, 0))
        return;
    text_format(note, sizeof note,
                "%s is noisy (about %.2g%% of the peak), and PSNR against it rewards strategies "
                "that copy the noise. Give a converged image with --reference, or else use "
                "--rank-by blind; and try denoisers with --blur all",
                signal->file, 100 * signal->noise);
    batch->job->console->inform(note);
    batch->noise_was_noted = true;
}

static bool can_be_ranked(const Batch *batch, Slot *slot) {
    ScoreId id = batch->params.settings.rules.rank_by;
    bool defined = !score_table[id].often_undefined;
    for (int i = 0; i < slot->frame.result_count; i++)
        defined |= !isnan(scores_get(&slot->frame.results[i].outcome.scores, id));
    return defined || FAIL(&slot->error, STATUS_USAGE,
                           "%s: no result can be ranked, since %s is undefined %s; give --low a "
                           "folder with a pick.exr, or use --reference and rank by PSNR",
                           slot->source->name, score_table[id].noun, score_table[id].undefined);
}

// False when the batch cannot go on: a bad frame does not stop it, but a full disk does.
static bool finish_frame(Batch *batch, Slot *slot) {
    Job *job = batch->job;
    batch->skipped += slot->recalled;
    if (!slot->recalled && slot->ok && !(slot->ok = compute_frame(batch, slot))) {
        Error cause = slot->error;
        if (cause.status == STATUS_INTERRUPTED || batch->writer.error.status != STATUS_DONE ||
            !scene_recover(batch->workspace.scene)) {
            job->error = cause;
            return false;
        }
        error_set(&slot->error, cause.status, "%s: %s", slot->capture.inputs[ROLE_DEPTH].info.path,
                  cause.message);
    }
    slot->ok = slot->ok && can_be_ranked(batch, slot);
    if (!slot->ok) {
        frame_free(&slot->frame);
        frame_start(&slot->frame, slot->source->name, &slot->capture, &slot->error);
    }
    job_inform_all(job, &slot->capture.notes);
    for (int i = 0; i < slot->frame.warnings.count; i++)
        job->console->warn(slot->frame.warnings.items[i]);
    if (!slot->ok)
        job->console->complain(slot->error.message);
    note_noise(batch, &slot->frame);
    input_files_free(&slot->frame.files);
    slot->frame.files = slot->files;
    slot->files = (InputFiles){0};
    report_add_frame(&batch->report, &slot->frame);
    return true;
}

static bool run_frames(Batch *batch) {
    const Console *console = batch->job->console;
    for (; batch->done < batch->mine.count; batch->done++) {
        console->progress(batch->done, batch->skipped, batch->mine.count);
        Slot *slot = prefetch_wait(&batch->frames, batch->done);
        if (console->interrupted())
            return FAIL(&batch->job->error, STATUS_INTERRUPTED, "interrupted");
        prefetch_start(&batch->frames, batch->done + 1);
        if (!finish_frame(batch, slot))
            return false;
    }
    return true;
}

static bool conclude(Batch *batch, bool complete) {
    Job *job = batch->job;
    const Outputs *outputs = &batch->params.outputs;
    const Slot *first = prefetch_wait(&batch->frames, 0);
    Error stop = job->error;
    baseline_gate_apply(&batch->baseline, job, &batch->all, &batch->report);
    resume_conclude(&batch->resume, job, &batch->report, batch->skipped, batch->mine.count);
    judge_report(&batch->report, complete);
    bool ok = outputs_conclude(job, &batch->report, outputs,
                               outputs->output ? batch->resume.report_path : NULL, false);
    if (ok && complete && outputs->output)
        journal_remove(&batch->resume.journal);
    // With nothing else in the batch, the frame's own fault is the command's.
    if (complete && is_lone(batch) && !first->ok)
        job->status = first->error.status;
    ok = ok && run_page_write(&batch->page, job, &batch->report, frame_run_of(batch));
    if (complete)
        return ok;
    job->error = stop;
    text_append(job->error.message, MESSAGE_SIZE, "; stopped after %d of %d frames%s", batch->done,
                batch->mine.count, outputs->output ? "; --resume goes on from there" : "");
    return false;
}

static bool prepare(Batch *batch) {
    Job *job = batch->job;
    RunParams *params = &batch->params;
    return outputs_collect_sources(job, &params->sources, &batch->all) &&
           shaders_prepare(job, &params->settings.plan) &&
           exports_open(job, &params->settings.plan.exports, &batch->exports) &&
           shards_select(&batch->all, &params->shard, &batch->mine, &job->error) &&
           baseline_gate_open(&batch->baseline, job, &params->settings) &&
           resume_open(&batch->resume, job, params, &batch->all);
}

static bool run_batch(Batch *batch) {
    const Console *console = batch->job->console;
    if (!prepare(batch))
        return false;
    console->catch_interrupts();
    if (!start_device(batch))
        return false;
    bool complete = run_frames(batch);
    prefetch_wait(&batch->frames, batch->done);
    prefetch_wait(&batch->frames, batch->done + 1);
    console->progress(batch->mine.count, batch->skipped, batch->mine.count);
    return conclude(batch, complete);
}

static void batch_free(Batch *batch) {
    prefetch_free(&batch->frames);
    run_page_free(&batch->page);
    writer_free(&batch->writer);
    workspace_free(&batch->workspace);
    exports_free(&batch->exports);
    report_free(&batch->report);
    report_free(&batch->baseline.report);
    resume_close(&batch->resume);
    sources_free(&batch->all);
    free(batch->mine.items);
    free(batch);
}

bool job_run(Job *job, const RunParams *params) {
    Batch *batch = calloc(1, sizeof *batch);
    if (!batch)
        return FAIL_MEMORY(&job->error);
    batch->job = job;
    batch->params = *params;
    batch->frames.job = job;
    batch->frames.params = &batch->params;
    batch->frames.read = settings_reading(&params->settings);
    batch->frames.frames = &batch->mine;
    batch->frames.resume = &batch->resume;
    batch->page.path = params->outputs.html;
    batch->page.frames = &batch->frames;
    writer_start(&batch->writer, job->guard, params->outputs.output, params->settings.storage);
    bool ok = device_close(job, &batch->workspace.scene, run_batch(batch));
    batch_free(batch);
    return ok;
}
