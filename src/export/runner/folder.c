#include "export/runner/folder.h"

#include <stdlib.h>

#include "export/export.h"
#include "io/checksum.h"
#include "io/input.h"

// Of the compiled code, which covers whatever a shader includes.
static void take_checksum(ExportFolder *folder, const char *text) {
    folder->checksum = checksum_text(0, text);
    for (const FolderShader *shader = folder->shaders; shader; shader = shader->next)
        folder->checksum = checksum_bytes(folder->checksum, shader->code.words, shader->code.bytes);
}

bool folder_open(const char *path, const char *name, ExportFolder *folder, Error *error) {
    *folder = (ExportFolder){.path = path};
    if (!path_join(folder->passes_path, path, "passes.json", error))
        return false;
    if (!path_exists(folder->passes_path))
        return FAIL(error, STATUS_FILE,
                    "%s: %s; give --export a folder that 'halfres export' wrote", path,
                    path_is_folder(path) ? "has no passes.json" : "is not a folder");
    char *text = input_read_text(folder->passes_path, error);
    bool ok = text && folder_parse(folder, text, error) && folder_compile(folder, error);
    if (ok)
        take_checksum(folder, text);
    for (FolderPass *pass = folder->passes; ok && pass < folder->passes + folder->pass_count;
         pass++)
        text_format(pass->label, sizeof pass->label, "%s/%s", name, pass->name);
    free(text);
    return ok;
}

void folder_free(ExportFolder *folder) {
    for (FolderShader *shader; (shader = folder->shaders);) {
        folder->shaders = shader->next;
        free((void *)shader->code.words);
        free(shader);
    }
    free(folder->textures);
    free(folder->passes);
    *folder = (ExportFolder){0};
}

double folder_bytes(const ExportFolder *folder) {
    double bytes = 0;
    for (const FolderPass *pass = folder->passes; pass < folder->passes + folder->pass_count;
         pass++)
        for (int i = 0; pass->shader && i < pass->shader->reflection.count; i++) {
            const FolderBinding *binding = pass->bound_to[i];
            if (binding->texture == NO_TEXTURE || binding->unread)
                continue;
            const FolderTexture *texture = &folder->textures[binding->texture];
            bytes +=
                export_texture_bytes(texture->name, texel_bytes(texture->format), texture->divisor);
        }
    return bytes;
}

int folder_effects(const ExportFolder *folder) {
    int count = 0;
    for (int i = 0; i < folder->pass_count; i++)
        count += folder->passes[i].is_effect;
    return count;
}
