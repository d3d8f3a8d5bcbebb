#include "job/run/exports.h"

#include <string.h>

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

static void note_conversion(const Console *console, const ExportFolder *folder, const char *what,
                            const char *option, const char *wanted, const char *found) {
    char note[MESSAGE_SIZE];
    text_format(
        note, sizeof note,
        "the export %s reads %s %s, so the capture's were converted from %s. If your engine "
        "binds the buffer that was captured, export with %s %s",
        folder->path, wanted, what, found, option, found);
    if (strcmp(wanted, found) != 0)
        console->inform(note);
}

void exports_note_conversions(const Console *console, ExportFolders *folders,
                              const Capture *capture) {
    DepthKind kind = depth_is_device(capture->depth.kind) ? capture->depth.kind : DEPTH_LINEAR;
    for (int i = 0; !folders->conversions_were_noted && i < folders->count; i++) {
        const ExportFolder *folder = &folders->items[i];
        if (folder->depth != NO_TEXTURE)
            note_conversion(console, folder, "depths", "--depth-kind",
                            depth_kind_names[folder->form.depth_kind], depth_kind_names[kind]);
        if (folder->normal != NO_TEXTURE)
            note_conversion(console, folder, "normals", "--normal-encoding",
                            normal_layout_names[folder->form.normal_layout],
                            normal_layout_names[form_normal_layout(capture->normal_reading)]);
    }
    folders->conversions_were_noted = true;
}

void exports_add_costs(const ExportFolder *folder, const Capture *capture, Scores *scores) {
    double texels = (double)divide_up(capture->width, folder->scale) *
                    divide_up(capture->height, folder->scale);
    scores_set(scores, SCORE_SHADED,
               folder_effects(folder) * texels / ((double)capture->width * capture->height));
    scores_set(scores, SCORE_BYTES, folder_bytes(folder));
}
