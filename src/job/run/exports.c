#include "job/run/exports.h"

bool exports_open(Job *job, Exports *exports, ExportFolders *folders) {
    for (int i = 0; i < exports->count; i++) {
        ExportFolder *folder = &folders->items[folders->count++];
        if (!folder_open(exports->items[i].path, exports->items[i].name, folder, &job->error))
            return false;
        exports->items[i].checksum = folder->checksum;
        guard_protect(job->guard, folder->passes_path);
        for (const FolderShader *shader = folder->shaders; shader; shader = shader->next)
            guard_protect(job->guard, shader->path);
    }
    return true;
}

void exports_free(ExportFolders *folders) {
    for (int i = 0; i < folders->count; i++)
        folder_free(&folders->items[i]);
    folders->count = 0;
}

void exports_add_costs(const ExportFolder *folder, const Capture *capture, Scores *scores) {
    double texels = (double)divide_up(capture->width, folder->scale) *
                    divide_up(capture->height, folder->scale);
    scores_set(scores, SCORE_SHADED,
               folder_effects(folder) * texels / ((double)capture->width * capture->height));
    scores_set(scores, SCORE_BYTES, folder_bytes(folder));
}
