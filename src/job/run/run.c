// A batch: while the device works on one frame, the next is decoded into a second slot.
#include <stdlib.h>

#include "base/memory.h"
#include "io/checksum.h"
#include "job/device.h"
#include "job/outputs.h"
#include "job/page.h"
#include "job/run/frame_run.h"
#include "job/run/input_sums.h"
#include "job/run/journal.h"
#include "job/shaders.h"
#include "judge/judge.h"
#include "pipeline/upsample.h"
#include "report/json/describe.h"
#include "report/json/reports.h"
#include "strategy/compile.h"

typedef struct Batch Batch;

typedef struct {
    const Batch *batch;
    const Source *source;
    Capture capture;
    EngineOutputs engine;
    InputFiles files;
    uint32_t inputs; // the checksum of them all
    Frame frame;
    bool recalled; // an earlier run finished it
    bool ok;
    Error error;
    Task task;
} Slot;

struct Batch {
    Job *job;
    RunParams *params; // a copy, since a baseline may turn a score on
    ReadParams read;
    Sources sources;
    Sources mine; // this shard's; `sources` owns their strings
    Shard shard;
    int done, skipped;
    Report report, baseline;
    Warnings warnings; // about the baseline
    char report_path[PATH_SIZE];
    Journal journal;
    uint32_t settings_checksum;
    Workspace workspace;
    Writer writer;
    Slot slots[2];
    PageView views[MAX_PAGE_VIEWS]; // of a batch so short that every frame may be shown
};

static uint32_t proof_of_inputs(const Slot *slot) {
    return checksum_bytes(slot->batch->settings_checksum, &slot->inputs, sizeof slot->inputs);
}

static bool read_pixels(const Batch *batch, Slot *slot) {
    return capture_read(&batch->read, &slot->capture, &slot->error) &&
           engine_read(slot->source, batch->params->low, &batch->read, &slot->capture,
                       &slot->engine, &slot->error);
}

static void read_frame(void *argument) {
    Slot *slot = argument;
    const Batch *batch = slot->batch;
    if (batch->params->outputs.output || batch->shard.count)
        slot->inputs = input_sums_take(slot->source, &slot->capture, &slot->files);
    slot->recalled = batch->params->resume && journal_recall(&batch->journal, slot->source->name,
                                                             proof_of_inputs(slot), &slot->frame);
    if (!slot->recalled) {
        slot->ok = read_pixels(batch, slot);
        return;
    }
    baseline_forget(&slot->frame);
    describe_paths(&slot->frame, &slot->capture);
}

// Reads the headers now and the pixels on another thread. Returns whether there is a frame to read.
static bool start_frame(Batch *batch, int index) {
    if (index >= batch->mine.count)
        return false;
    Slot *slot = &batch->slots[index % 2];
    slot->batch = batch;
    slot->source = &batch->mine.items[index];
    slot->recalled = false;
    bool located = capture_locate(slot->source, &batch->read, &slot->capture, &slot->error);
    outputs_protect_capture(batch->job, &slot->capture);
    slot->ok = located;
    if (located)
        task_start(&slot->task, read_frame, slot);
    return located;
}

static bool select_shard(Batch *batch, Error *error) {
    Shard *shard = &batch->shard;
    *shard = batch->params->shard;
    shard->total_frames = batch->sources.count;
    batch->mine.items = calloc((size_t)batch->sources.count, sizeof(Source));
    if (!batch->mine.items)
        return FAIL_MEMORY(error);
    for (int i = 0; i < batch->sources.count; i++) {
        const Source *source = &batch->sources.items[i];
        shard->names_checksum = checksum_text(shard->names_checksum, source->name);
        outputs_protect_source(batch->job, source);
        if (i % max_int(shard->count, 1) == shard->index)
            batch->mine.items[batch->mine.count++] = *source;
    }
    return true;
}

static bool read_baseline(Batch *batch) {
    Settings *settings = &batch->params->settings;
    Job *job = batch->job;
    bool has_stability = false;
    if (!settings->baseline)
        return true;
    guard_protect(job->guard, settings->baseline);
    bool ok = report_read(settings->baseline, &batch->baseline, &job->error) &&
              baseline_check(&batch->baseline, settings->baseline, settings->read.peak,
                             &has_stability, &batch->warnings, &job->error);
    settings->extra_scores |= has_stability ? EXTRA_STABILITY : 0U;
    job_warn_all(job, &batch->warnings);
    return ok;
}

// A --resume that names nothing that exists is a slip, and must not replace a batch's record.
static bool check_resumable(Batch *batch) {
    const char *path = NULL;
    for (int i = 0; i < batch->sources.count; i++) {
        const Source *source = &batch->sources.items[i];
        path = source->capture ? source->capture : source->files[ROLE_DEPTH];
        if (!path || path_exists(path))
            return true;
    }
    return !path || !batch->params->resume || !path_exists(batch->report_path) ||
           FAIL(&batch->job->error, STATUS_FILE,
                "%s: no such file or folder; check the path. %s is left as it was", path,
                batch->report_path);
}

static bool prepare_outputs(Batch *batch) {
    Job *job = batch->job;
    const RunParams *params = batch->params;
    const char *folder = params->outputs.output;
    guard_protect(job->guard, params->sources.list);
    if (!folder)
        return outputs_reserve(job, &params->outputs, NULL);
    char name[NAME_SIZE] = "report.json";
    if (batch->shard.count)
        text_format(name, sizeof name, "report-%d-of-%d.json", batch->shard.index,
                    batch->shard.count);
    return path_join(batch->report_path, folder, name, &job->error) && check_resumable(batch) &&
           outputs_reserve(job, &params->outputs, batch->report_path) &&
           journal_open(&batch->journal, batch->report_path, folder, batch->shard.count,
                        &job->error) &&
           (!params->resume ||
            journal_adopt_report(&batch->journal, batch->report_path, &job->error));
}

static bool is_lone(const Batch *batch) {
    return batch->sources.count == 1 && batch->mine.count == 1;
}

// The first frame is decoded while Vulkan starts, except on resuming, when the device's name
// decides whether it needs decoding at all. A lone frame that is bad needs no device.
static bool start_device(Batch *batch) {
    const RunParams *params = batch->params;
    Scene *scene = &batch->workspace.scene;
    Slot *first = &batch->slots[0];
    bool lone = is_lone(batch) && !params->resume;
    bool located = !params->resume && start_frame(batch, 0);
    bool opened = (!lone || located) && device_open(batch->job, scene, params->gpu, &batch->mine);
    if (opened) {
        measure_prepare(scene, true);
        upsample_prepare(scene, &params->settings.plan);
    }
    task_wait(&first->task);
    if (!opened && (!lone || first->ok))
        return false;
    describe_run(&batch->report, &params->settings, scene_device(scene));
    batch->report.shard = batch->shard;
    strings_keep_warnings(&batch->report.warnings, batch->job->option_warnings);
    strings_keep_warnings(&batch->report.warnings, &batch->warnings);
    batch->settings_checksum = describe_checksum(&batch->report);
    if (params->resume)
        start_frame(batch, 0);
    return true;
}

static bool run_slot(Batch *batch, Slot *slot, Writer *writer, PageView *view) {
    const Settings *settings = &batch->params->settings;
    FrameRun run = {.console = batch->job->console,
                    .settings = settings,
                    .workspace = &batch->workspace,
                    .capture = &slot->capture,
                    .engine = &slot->engine,
                    .name = slot->source->name,
                    .writer = writer,
                    .view = view,
                    .done = batch->done,
                    .skipped = batch->skipped,
                    .total = batch->mine.count};
    FrameFacts facts = {slot->capture.has_normals, slot->engine.low.scale};
    if (slot->engine.has_low && !strategies_compile(facts.engine_scale, &slot->error))
        return false;
    Variant *variants = plan_variants(&settings->plan, facts, &run.count);
    run.variants = variants;
    bool ok = variants ? frame_run(&run, &slot->frame, &slot->error) : FAIL_MEMORY(&slot->error);
    free(variants);
    return ok;
}

// A view is made along with the scores where it is sure to be whole and likely to be wanted.
static PageView *early_view(Batch *batch, const Capture *capture) {
    Window window = view_window(capture->width, capture->height, 1, 0, 0);
    if (!batch->params->outputs.html || batch->mine.count > MAX_PAGE_VIEWS ||
        window.width < capture->width)
        return NULL;
    view_start(&batch->views[batch->done], window, (size_t)MAX_PAGE_BYTES / 4 * 3);
    return &batch->views[batch->done];
}

static bool compute_frame(Batch *batch, Slot *slot) {
    Writer *writer = batch->params->outputs.output ? &batch->writer : NULL;
    shaders_warn_of_normals(&batch->params->settings.plan, slot->source->name, &slot->capture);
    if (!run_slot(batch, slot, writer, early_view(batch, &slot->capture)))
        return false;
    if (!writer)
        return true;
    slot->frame.proof = (Proof){true, proof_of_inputs(slot), writer->checksum, writer->files};
    writer->files = (Strings){0};
    if (journal_record(&batch->journal, &slot->frame, &writer->error))
        return true;
    slot->error = writer->error;
    return false;
}

// False when the batch cannot go on: a bad frame does not stop it, but a full disk does.
static bool finish_frame(Batch *batch, Slot *slot) {
    Job *job = batch->job;
    batch->skipped += slot->recalled;
    if (!slot->recalled && slot->ok && !(slot->ok = compute_frame(batch, slot))) {
        Error cause = slot->error;
        if (cause.status == STATUS_INTERRUPTED || batch->writer.error.status != STATUS_DONE ||
            !scene_recover(&batch->workspace.scene)) {
            job->error = cause;
            return false;
        }
        error_set(&slot->error, cause.status, "%s: %s", slot->capture.inputs[ROLE_DEPTH].info.path,
                  cause.message);
    }
    if (!slot->ok) {
        frame_free(&slot->frame);
        describe_frame(&slot->frame, slot->source->name, &slot->capture, &slot->error);
    }
    for (int i = 0; i < slot->frame.warnings.count; i++)
        job->console->warn(slot->frame.warnings.items[i]);
    if (!slot->ok)
        job->console->complain(slot->error.message);
    input_files_free(&slot->frame.files);
    slot->frame.files = slot->files;
    slot->files = (InputFiles){0};
    report_add_frame(&batch->report, &slot->frame);
    return true;
}

static bool run_frames(Batch *batch) {
    const Console *console = batch->job->console;
    for (; batch->done < batch->mine.count; batch->done++) {
        Slot *slot = &batch->slots[batch->done % 2];
        console->progress(batch->done, batch->skipped, batch->mine.count);
        task_wait(&slot->task);
        if (console->interrupted())
            return FAIL(&batch->job->error, STATUS_INTERRUPTED, "interrupted");
        start_frame(batch, batch->done + 1);
        if (!finish_frame(batch, slot))
            return false;
    }
    return true;
}

// For a frame that was resumed, is one of many, or has to be cropped.
static bool render_again(void *argument, int frame, PageView *view, Error *error) {
    Batch *batch = argument;
    Slot *slot = &batch->slots[frame % 2];
    bool ok = true;
    if (slot->source != &batch->mine.items[frame] || slot->recalled) {
        slot->source = &batch->mine.items[frame];
        slot->recalled = false;
        ok = capture_locate(slot->source, &batch->read, &slot->capture, &slot->error) &&
             read_pixels(batch, slot);
    }
    ok = ok && run_slot(batch, slot, NULL, view);
    frame_free(&slot->frame);
    if (!ok)
        *error = slot->error;
    return ok;
}

static void add_earlier_runs(Batch *batch) {
    Strings names = {0};
    char note[NAME_SIZE];
    for (int i = 0; batch->params->settings.baseline && i < batch->sources.count; i++)
        strings_keep(&names, batch->sources.items[i].name);
    if (names.count)
        baseline_annotate(&batch->report, &batch->baseline, &names);
    strings_free(&names);
    if (!batch->params->resume)
        return;
    journal_keep_others(&batch->journal, &batch->report);
    text_format(note, sizeof note, "skipped %d of %d frames, which were finished already",
                batch->skipped, batch->mine.count);
    if (batch->report.kept_count)
        text_append(note, sizeof note, "; the report keeps %d others for a later --resume",
                    batch->report.kept_count);
    batch->job->console->inform(note);
}

static bool conclude(Batch *batch, bool complete) {
    Job *job = batch->job;
    const Outputs *outputs = &batch->params->outputs;
    Error stop = job->error;
    add_earlier_runs(batch);
    judge_report(&batch->report, complete);
    bool ok = outputs_conclude(job, &batch->report, outputs,
                               outputs->output ? batch->report_path : NULL, false);
    if (ok && complete && outputs->output)
        journal_remove(&batch->journal);
    // With nothing else in the batch, the frame's own fault is the command's.
    if (complete && is_lone(batch) && !batch->slots[0].ok)
        job->status = batch->slots[0].error.status;
    Illustrator illustrator = {render_again, batch,
                               batch->mine.count <= MAX_PAGE_VIEWS ? batch->views : NULL};
    ok = ok && (!outputs->html ||
                page_write(job, &batch->report, outputs->html, complete ? &illustrator : NULL));
    if (complete)
        return ok;
    job->error = stop;
    text_append(job->error.message, MESSAGE_SIZE, "; stopped after %d of %d frames%s", batch->done,
                batch->mine.count, outputs->output ? "; --resume goes on from there" : "");
    return false;
}

static bool run_batch(Batch *batch) {
    Job *job = batch->job;
    if (!sources_collect(&batch->params->sources, &batch->sources, &job->error) ||
        !shaders_prepare(job, &batch->params->settings.plan) || !select_shard(batch, &job->error) ||
        !read_baseline(batch) || !prepare_outputs(batch))
        return false;
    job->console->catch_interrupts();
    if (!start_device(batch))
        return false;
    bool complete = run_frames(batch);
    for (int i = 0; i < COUNT_OF(batch->slots); i++)
        task_wait(&batch->slots[i].task);
    job->console->progress(batch->mine.count, batch->skipped, batch->mine.count);
    return conclude(batch, complete);
}

static void batch_free(Batch *batch) {
    for (int i = 0; i < COUNT_OF(batch->slots); i++) {
        frame_free(&batch->slots[i].frame);
        input_files_free(&batch->slots[i].files);
        capture_free(&batch->slots[i].capture);
        engine_free(&batch->slots[i].engine);
    }
    for (int i = 0; i < MAX_PAGE_VIEWS; i++)
        view_free(&batch->views[i]);
    writer_free(&batch->writer);
    workspace_free(&batch->workspace);
    report_free(&batch->report);
    report_free(&batch->baseline);
    journal_close(&batch->journal);
    sources_free(&batch->sources);
    free(batch->mine.items);
    free(batch);
}

bool job_run(Job *job, const RunParams *params) {
    const Settings *settings = &params->settings;
    Batch *batch = calloc(1, sizeof *batch);
    if (!batch)
        return FAIL_MEMORY(&job->error);
    batch->job = job;
    RunParams own = *params;
    batch->params = &own;
    batch->read = settings_reading(settings);
    writer_start(&batch->writer, job->guard, params->outputs.output, settings->storage);
    bool ok = device_close(job, &batch->workspace.scene, run_batch(batch));
    batch_free(batch);
    return ok;
}
