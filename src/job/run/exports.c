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

// `export` has no --depth-kind for radial or logarithmic depth, nor for an orthographic share.
static void note_depth(const Console *console, const ExportFolder *folder,
                       const DepthReading *depth) {
    const char *wanted = depth_kind_names[folder->form.depth_kind];
    const char *found = depth_kind_names[depth->kind];
    char note[MESSAGE_SIZE];
    if (depth->kind == DEPTH_LINEAR || depth_is_device(depth->kind)) {
        note_conversion(console, folder, "depths", "--depth-kind", wanted, found);
        return;
    }
    // In scene units it is linear, and as a share it is what standard device depth is there.
    DepthKind as_stored = depth->in_scene_units ? DEPTH_LINEAR : DEPTH_STANDARD;
    if (depth->kind == DEPTH_ORTHOGRAPHIC && folder->form.depth_kind == as_stored)
        return;
    text_format(note, sizeof note,
                "the export %s reads %s depths, so the capture's were converted from %s. If your "
                "engine binds the buffer that was captured, convert it in readDepth",
                folder->path, wanted, found);
    console->inform(note);
}

void exports_note_conversions(const Console *console, ExportFolders *folders,
                              const Capture *capture) {
    for (int i = 0; !folders->conversions_were_noted && i < folders->count; i++) {
        const ExportFolder *folder = &folders->items[i];
        if (folder->depth != NO_TEXTURE)
            note_depth(console, folder, &capture->depth);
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
