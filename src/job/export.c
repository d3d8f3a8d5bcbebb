#include <stdlib.h>
#include <string.h>

#include "job/shaders.h"

static bool write_chain(Job *job, const ExportParams *params, Strings *written) {
    ExportedFiles files = {0};
    char path[PATH_SIZE];
    bool ok = export_chain(params, &files, &job->error);
    for (int i = 0; ok && i < files.names.count; i++)
        ok = path_join(path, params->output, files.names.items[i], &job->error) &&
             output_check(job->guard, path, &job->error) && strings_add(written, path, &job->error);
    for (int i = 0; ok && i < written->count; i++)
        ok = output_write(job->guard, written->items[i], files.texts.items[i],
                          strlen(files.texts.items[i]), &job->error);
    if (ok && files.reads_normals && params->guesses_normals)
        job->console->inform(
            "the shaders take the normal texture for signed xyz, from -1 to 1. If "
            "yours holds xyz * 0.5 + 0.5, as most do, add --normal-encoding biased");
    strings_free(&files.names);
    strings_free(&files.texts);
    return ok;
}

static bool write_template(Job *job, const ExportParams *params, Strings *written) {
    char *text = export_template(params, &job->error);
    bool ok = text && output_write(job->guard, params->output, text, strlen(text), &job->error) &&
              strings_add(written, params->output, &job->error);
    free(text);
    return ok;
}

// A README that is the user's own, in a source folder say, is not ours to replace.
static bool check_folder(Job *job, const char *folder) {
    char readme[PATH_SIZE], passes[PATH_SIZE];
    return path_join(readme, folder, "README.md", &job->error) &&
           path_join(passes, folder, "passes.json", &job->error) &&
           (!path_exists(readme) || path_exists(passes) ||
            FAIL(&job->error, STATUS_FILE,
                 "%s: would be replaced, and is not from an export; choose another -o", readme));
}

bool job_export(Job *job, const ExportParams *params) {
    const Variant *variant = &params->variant;
    Plan plan = {.downs = {.count = !!variant->down, .items = {variant->down}},
                 .ups = {.count = !!variant->up, .items = {variant->up}},
                 .blurs = {.count = !!variant->blur, .items = {variant->blur}},
                 .scales = {1, {variant->scale}}};
    Strings written = {0};
    bool ok = shaders_prepare(job, &plan) &&
              (params->as_template
                   ? write_template(job, params, &written)
                   : check_folder(job, params->output) && write_chain(job, params, &written));
    if (ok)
        ok = (job->output = present_stage(
                  job->presentation, &(Stage){.variant = variant, .files = &written}, &job->error));
    strings_free(&written);
    return ok;
}
