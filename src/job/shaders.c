#include "job/shaders.h"

#include "strategy/compile.h"

bool shaders_prepare(Job *job, const Plan *plan) {
    const Strategy *strategy = NULL;
    for (int i = 0; (strategy = plan_strategy(plan, i)); i++)
        for (int j = 0; strategy->loaded && j < strategy->files.count; j++)
            guard_protect(job->guard, strategy->files.items[j]);
    for (int i = 0; i < plan->scales.count; i++)
        if (!strategies_compile((int)plan->scales.values[i], &job->error))
            return false;
    return true;
}

void shaders_warn_of_normals(const Plan *plan, const char *frame, Capture *capture) {
    const Strategy *strategy = NULL;
    for (int i = 0; !capture->has_normals && (strategy = plan_strategy(plan, i)); i++)
        if (strategy->traits & NEEDS_NORMALS)
            warnings_add(&capture->warnings,
                         "%s: there are no normals, so '%s' is left out; name them with --normal",
                         frame, strategy->name);
        else if (strategy->loaded && (strategy->traits & READS_NORMALS))
            warnings_add(&capture->warnings,
                         "%s: there are no normals, so '%s' reads zeros; name them with --normal",
                         frame, strategy->name);
}
