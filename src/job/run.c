// A batch: while the device works on one frame, the next is decoded into a second slot.
#include <stdlib.h>

#include "io/checksum.h"
#include "job/frame_run.h"
#include "job/journal.h"
#include "job/page_views.h"
#include "job/shared.h"
#include "pipeline/upsample.h"

typedef struct Batch Batch;

typedef struct {
    const Batch *batch;
    const Source *source;
    Capture capture;
    uint32_t inputs; // the checksum of its files
    Json *recalled;  // the frame, if an earlier run finished it
    bool ok;
    Error error;
    Task task;
} Slot;

struct Batch {
    Job *job;
    ReadParams read;
    Sources sources;
    Shard shard;
    Source *mine; // this shard's sources; `sources` owns their strings
    int count, done, skipped;
    char report_path[PATH_SIZE];
    Journal journal;
    uint32_t settings_checksum;
    Gpu *gpu;
    Scene scene;
    Writer writer;
    Slot slots[2];
};

static uint32_t proof_of_inputs(const Slot *slot) {
    return checksum_bytes(slot->batch->settings_checksum, &slot->inputs, sizeof slot->inputs);
}

static void read_frame(void *argument) {
    Slot *slot = argument;
    const Request *request = slot->batch->job->request;
    if (request->output)
        slot->inputs = journal_checksum_inputs(&slot->capture);
    if (request->resume)
        slot->recalled =
            journal_recall(&slot->batch->journal, slot->source->name, proof_of_inputs(slot));
    if (!slot->recalled)
        slot->ok = capture_read(&slot->batch->read, &slot->capture, &slot->error);
}

// Reads the headers now and the pixels on another thread. Returns whether there is a frame to read.
static bool start_frame(Batch *batch, int index) {
    if (index >= batch->count)
        return false;
    Slot *slot = &batch->slots[index % 2];
    slot->batch = batch;
    slot->source = &batch->mine[index];
    bool located = capture_locate(slot->source, &batch->read, &slot->capture, &slot->error);
    job_protect_capture(batch->job, &slot->capture);
    slot->ok = located;
    if (located)
        task_start(&slot->task, read_frame, slot);
    return located;
}

static bool select_shard(Batch *batch, Error *error) {
    Shard *shard = &batch->shard;
    *shard = batch->job->request->shard;
    shard->total_frames = batch->sources.count;
    batch->mine = calloc((size_t)batch->sources.count, sizeof *batch->mine);
    if (!batch->mine)
        return FAIL_MEMORY(error);
    for (int i = 0; i < batch->sources.count; i++) {
        const Source *source = &batch->sources.items[i];
        shard->names_checksum = checksum_text(shard->names_checksum, source->name);
        job_protect_source(batch->job, source);
        if (i % max_int(shard->count, 1) == shard->index)
            batch->mine[batch->count++] = *source;
    }
    return true;
}

static bool prepare_outputs(Batch *batch) {
    Job *job = batch->job;
    const Request *request = job->request;
    guard_protect(job->guard, request->sources.list);
    guard_protect(job->guard, request->settings.read.camera.file);
    if (!request->output)
        return job_check_outputs(job, NULL);
    char name[NAME_SIZE] = "report.json";
    if (batch->shard.count)
        text_format(name, sizeof name, "report-%d-of-%d.json", batch->shard.index,
                    batch->shard.count);
    return path_join(batch->report_path, request->output, name, &job->error) &&
           job_check_outputs(job, batch->report_path) &&
           journal_open(&batch->journal, request->output, batch->report_path, &job->error) &&
           (!request->resume ||
            journal_adopt_report(&batch->journal, batch->report_path, &job->error));
}

// The first frame is decoded while Vulkan starts, except on resuming, when the device's name
// decides whether it needs decoding at all. A lone frame that is bad needs no device.
static bool start_device(Batch *batch) {
    Job *job = batch->job;
    const Request *request = job->request;
    Slot *first = &batch->slots[0];
    bool lone = batch->sources.count == 1 && batch->count == 1 && !request->resume;
    bool located = !request->resume && start_frame(batch, 0);
    if (!lone || located)
        batch->gpu = gpu_create(&request->gpu, &job->error);
    if (batch->gpu) {
        score_prepare(batch->gpu, true);
        upsample_prepare(batch->gpu, &request->settings.plan);
    }
    task_wait(&first->task);
    if (!batch->gpu && (!lone || first->ok))
        return false;
    batch->scene.gpu = batch->gpu;
    job->document = report_create(&request->settings,
                                  batch->gpu ? gpu_device(batch->gpu)->name : "", &batch->shard);
    batch->settings_checksum = report_settings_checksum(job->document);
    if (request->resume)
        start_frame(batch, 0);
    return true;
}

static Json *compute_frame(Batch *batch, Slot *slot) {
    FrameRun run = {.job = batch->job,
                    .scene = &batch->scene,
                    .writer = &batch->writer,
                    .capture = &slot->capture,
                    .name = slot->source->name,
                    .done = batch->done,
                    .skipped = batch->skipped,
                    .total = batch->count};
    Json *frame = frame_run(&run, &slot->error);
    if (!frame || !batch->job->request->output)
        return frame;
    frame_add_proof(
        frame, &(FrameProof){proof_of_inputs(slot), batch->writer.checksum, batch->writer.files});
    if (!journal_record(&batch->journal, frame, &batch->writer.error)) {
        slot->error = batch->writer.error;
        document_free(&frame);
    }
    return frame;
}

// False when the batch cannot go on: a bad frame does not stop it, but a full disk does.
static bool finish_frame(Batch *batch, Slot *slot) {
    Job *job = batch->job;
    Json *frame = slot->recalled;
    slot->recalled = NULL;
    batch->skipped += frame != NULL;
    if (!frame && slot->ok) {
        frame = compute_frame(batch, slot);
        if (!frame && (slot->error.status == STATUS_INTERRUPTED ||
                       batch->writer.error.status != STATUS_DONE || !gpu_recover(batch->gpu))) {
            job->error = slot->error;
            return false;
        }
        if (!frame) {
            Error cause = slot->error;
            error_set(&slot->error, cause.status, "%s: %s",
                      slot->capture.inputs[ROLE_DEPTH].info.path, cause.message);
        }
    }
    slot->ok = frame != NULL;
    if (!frame)
        frame = frame_create(slot->source->name, &slot->capture, &slot->error);
    for (int i = 0; frame_warning(frame, i); i++)
        job->console->warn(frame_warning(frame, i));
    if (!slot->ok)
        job->console->complain(slot->error.message);
    report_add_frame(job->document, frame);
    return true;
}

static bool run_frames(Batch *batch) {
    const Console *console = batch->job->console;
    for (; batch->done < batch->count; batch->done++) {
        Slot *slot = &batch->slots[batch->done % 2];
        console->progress(batch->done, batch->skipped, batch->count);
        task_wait(&slot->task);
        if (console->interrupted())
            return FAIL(&batch->job->error, STATUS_INTERRUPTED, "interrupted");
        start_frame(batch, batch->done + 1);
        if (!finish_frame(batch, slot))
            return false;
    }
    return true;
}

static bool conclude(Batch *batch, bool complete) {
    Job *job = batch->job;
    const Request *request = job->request;
    Error stop = job->error;
    report_finish(job->document, complete);
    bool ok = job_conclude(job, request->output ? batch->report_path : NULL, false);
    if (ok && complete && request->output)
        journal_remove(&batch->journal);
    PageSources page = {&batch->scene, &batch->slots[0].capture, &batch->read, batch->mine};
    ok = ok && (!request->html || page_write(job, complete ? &page : NULL));
    // With nothing else in the batch, the frame's own fault is the command's.
    if (complete && batch->sources.count == 1 && batch->count == 1 && !batch->slots[0].ok)
        job->status = batch->slots[0].error.status;
    if (complete)
        return ok;
    job->error = stop;
    text_append(job->error.message, MESSAGE_SIZE, "; stopped after %d of %d frames%s", batch->done,
                batch->count, request->output ? "; --resume goes on from there" : "");
    return false;
}

static bool run_batch(Batch *batch) {
    Job *job = batch->job;
    if (!sources_collect(&job->request->sources, &batch->sources, &job->error) ||
        !select_shard(batch, &job->error) || !prepare_outputs(batch))
        return false;
    job->console->catch_interrupts();
    if (!start_device(batch))
        return false;
    bool complete = run_frames(batch);
    for (int i = 0; i < COUNT_OF(batch->slots); i++)
        task_wait(&batch->slots[i].task);
    job->console->progress(batch->count, batch->skipped, batch->count);
    return conclude(batch, complete);
}

bool job_run(Job *job) {
    const Settings *settings = &job->request->settings;
    Batch *batch = calloc(1, sizeof *batch);
    if (!batch)
        return FAIL_MEMORY(&job->error);
    batch->job = job;
    batch->read = settings->read;
    batch->read.signal = settings->plan.computes_ao ? NEED_NEVER : NEED_ALWAYS;
    batch->read.view_space = settings->plan.computes_ao;
    batch->read.normals_for = plan_needs_normals(&settings->plan);
    batch->read.stored_depth = settings->images & IMAGES_LOW;
    batch->writer.guard = job->guard;
    batch->writer.storage = settings->storage;
    batch->writer.folder = job->request->output;

    bool ok = job_close_gpu(job, &batch->gpu, run_batch(batch));
    for (int i = 0; i < COUNT_OF(batch->slots); i++) {
        document_free(&batch->slots[i].recalled);
        capture_free(&batch->slots[i].capture);
    }
    writer_free(&batch->writer);
    scene_free(&batch->scene);
    sources_free(&batch->sources);
    free(batch->mine);
    free(batch);
    return ok;
}
