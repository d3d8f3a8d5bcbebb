#include "job/run/resume.h"

#include "io/checksum.h"
#include "job/outputs.h"
#include "job/run/shards.h"
#include "judge/baseline.h"

// A --resume that names nothing that exists is a slip, and must not replace a batch's record.
static bool check_resumable(const Resume *resume, const Sources *all, Error *error) {
    for (int i = 0; i < all->count; i++)
        if (path_exists(source_path(&all->items[i])))
            return true;
    return !resume->resuming || !path_exists(resume->report_path) ||
           FAIL(error, STATUS_FILE,
                "%s: no such file or folder; check the path. %s is left as it was",
                source_path(&all->items[all->count - 1]), resume->report_path);
}

bool resume_open(Resume *resume, Job *job, const RunParams *params, const Sources *all) {
    const char *folder = params->outputs.output;
    char name[NAME_SIZE];
    resume->resuming = params->resume;
    if (!folder)
        return outputs_reserve(job, &params->outputs, NULL);
    shards_name_report(&params->shard, name);
    return path_join(resume->report_path, folder, name, &job->error) &&
           check_resumable(resume, all, &job->error) &&
           outputs_reserve(job, &params->outputs, resume->report_path) &&
           journal_open(&resume->journal, resume->report_path, folder, params->shard.count,
                        &job->error) &&
           (!resume->resuming ||
            journal_adopt_report(&resume->journal, resume->report_path, &job->error));
}

void resume_close(Resume *resume) {
    journal_close(&resume->journal);
}

void resume_note_settings(Resume *resume, const Report *report, const Choices *choices) {
    resume->settings =
        checksum_text(checksum_text(choices_checksum(choices), report->version), report->device);
}

static uint32_t proof_of(const Resume *resume, uint32_t inputs) {
    return checksum_bytes(resume->settings, &inputs, sizeof inputs);
}

bool resume_recall(const Resume *resume, const char *name, uint32_t inputs, Frame *frame) {
    bool recalled =
        resume->resuming && journal_recall(&resume->journal, name, proof_of(resume, inputs), frame);
    if (recalled)
        baseline_forget(frame);
    return recalled;
}

bool resume_record(const Resume *resume, Frame *frame, uint32_t inputs, Strings *images,
                   uint32_t images_checksum, Error *error) {
    frame->proof = (Proof){true, proof_of(resume, inputs), images_checksum, *images};
    *images = (Strings){0};
    return journal_record(&resume->journal, frame, error);
}

void resume_conclude(const Resume *resume, const Job *job, Report *report, int skipped,
                     int frames) {
    char note[NAME_SIZE];
    if (!resume->resuming)
        return;
    journal_keep_others(&resume->journal, report);
    text_format(note, sizeof note, "skipped %d of %d frames, which were finished already", skipped,
                frames);
    if (report->kept_count)
        text_append(note, sizeof note, "; the report keeps %d others for a later --resume",
                    report->kept_count);
    job->console->inform(note);
}
