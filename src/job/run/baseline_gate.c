#include "job/run/baseline_gate.h"

#include "base/memory.h"
#include "judge/baseline.h"
#include "report/json/reports.h"

bool baseline_gate_open(BaselineGate *gate, Job *job, Settings *settings) {
    if (!settings->baseline)
        return true;
    guard_protect(job->guard, settings->baseline);
    if (!report_read(settings->baseline, &gate->report, &job->error))
        return false;
    settings->extra_scores |= baseline_extra_scores(&gate->report);
    Choices choices = job_choices(job, settings);
    bool ok =
        baseline_check(&gate->report, settings->baseline, &choices, &gate->warnings, &job->error);
    choices_free(&choices);
    job_warn_all(job, &gate->warnings);
    return ok;
}

void baseline_gate_apply(BaselineGate *gate, const Job *job, const Sources *all, Report *report) {
    Strings names = {0};
    if (!gate->report.frame_count)
        return;
    for (int i = 0; i < all->count; i++)
        strings_keep(&names, all->items[i].name);
    baseline_annotate(report, &gate->report, &names);
    strings_free(&names);
    for (int i = 0; i < report->frame_count; i++) {
        const Frame *frame = &report->frames[i];
        for (int j = max_int(frame->warnings.count - frame->baseline.warnings, 0);
             j < frame->warnings.count; j++)
            job->console->warn(frame->warnings.items[j]);
    }
}
