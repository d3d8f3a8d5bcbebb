#include "job/images/low_files.h"

#include <string.h>
#include <unistd.h>

#include "pipeline/downsample.h"

typedef enum { LOW_DEPTH, LOW_PICK, LOW_NORMAL, LOW_SIGNAL, LOW_FILES } LowFile;

// Null for a file that the capture does not give.
static const char *file_name(const Capture *capture, LowFile file) {
    if (file == LOW_NORMAL)
        return capture->has_normals ? "normal.exr" : NULL;
    if (file == LOW_SIGNAL && !capture->channels)
        return NULL;
    if (file == LOW_SIGNAL)
        return capture->signal_role == ROLE_SIGNAL ? "signal.exr" : "ao.exr";
    return file == LOW_DEPTH ? "depth.exr" : "pick.exr";
}

bool low_files_check(const Capture *capture, Guard *guard, const char *folder, Error *error) {
    char path[PATH_SIZE];
    for (LowFile file = 0; file < LOW_FILES; file++)
        if (file_name(capture, file) &&
            (!path_join(path, folder, file_name(capture, file), error) ||
             !output_check(guard, path, error)))
            return false;
    return true;
}

// The device holds only keys, so the stored values are picked here, over the X offsets.
static bool read_stored_depth(Scene *scene, const Capture *capture, Plane planes[2], Error *error) {
    int scale = scene_low_shape(scene).scale;
    if (!downsample_read_picks(scene, planes, error))
        return false;
    for (int y = 0; y < planes[0].height; y++)
        for (int x = 0; x < planes[0].width; x++) {
            float *value = &plane_row(&planes[0], y)[x];
            int row = y * scale + (int)plane_row(&planes[1], y)[x];
            *value = plane_row(&capture->stored_depth, row)[x * scale + (int)*value];
        }
    return true;
}

static bool read_planes(Scene *scene, const Capture *capture, LowFile file, PendingImage *image,
                        Error *error) {
    if (file == LOW_DEPTH)
        return read_stored_depth(scene, capture, image->planes, error);
    if (file == LOW_PICK)
        return downsample_read_picks(scene, image->planes, error);
    ScenePlane which = file == LOW_NORMAL ? READ_LOW_NORMALS : READ_LOW_SIGNAL;
    for (int i = 0; image->channel_names[i]; i++)
        if (!scene_read(scene, which, i, &image->planes[i], error))
            return false;
    return true;
}

static bool is_written(const Capture *capture, const char *name) {
    for (LowFile file = 0; file < LOW_FILES; file++)
        if (file_name(capture, file) && strcmp(file_name(capture, file), name) == 0)
            return true;
    return false;
}

// `capture` is null where nothing is to be written.
static bool clear_folder(const Capture *capture, Guard *guard, const char *folder,
                         Warnings *warnings, Error *error) {
    static const char *const names[] = {"depth.exr", "pick.exr", "normal.exr", "ao.exr",
                                        "signal.exr"};
    Strings others = {0};
    bool ok = !path_is_folder(folder) || path_list(folder, &others, error);
    for (int i = 0; ok && i < others.count; i++) {
        const char *name = others.items[i];
        char path[PATH_SIZE];
        bool ours = false;
        for (int j = 0; j < COUNT_OF(names); j++)
            ours |= strcmp(name, names[j]) == 0;
        ok = path_join(path, folder, name, error) && (!ours || output_remove(guard, path, error));
        if (warnings && ours && !(capture && is_written(capture, name)))
            warnings_add(warnings, "%s: removed, since it was made with other depth", path);
        else if (warnings && !ours && name_is_capture_input(name))
            warnings_add(warnings,
                         "%s: is older than the depth written beside it, and 'upsample' may pair "
                         "them; remove it or choose another -o",
                         path);
    }
    strings_free(&others);
    return ok;
}

static bool write_layer(Scene *scene, const Capture *capture, Writer *writer, const char *folder,
                        Warnings *warnings, Error *error) {
    LowShape low = scene_low_shape(scene);
    const char *channel_names[] = {"Z", "XY", "RGB", signal_channel_names(capture->channels)};
    char path[PATH_SIZE];
    if (!path_join(path, writer->folder, folder, error) ||
        !clear_folder(capture, writer->guard, path, warnings, error))
        return false;
    for (LowFile file = 0; file < LOW_FILES; file++) {
        const char *name = file_name(capture, file);
        if (!name)
            continue;
        PendingImage *image = writer_take(writer, low.width, low.height, channel_names[file]);
        if (!path_join(path, folder, name, error) ||
            !read_planes(scene, capture, file, image, error))
            return false;
        writer_address(writer, image, WRITE_EXR, path, "");
        if (!writer_send(writer, image, error))
            return false;
    }
    return true;
}

bool low_files_write(Scene *scene, const Capture *capture, Writer *writer, const char *folder,
                     Warnings *warnings, Error *error) {
    char far[PATH_SIZE], path[PATH_SIZE];
    bool ok =
        path_join(far, folder, FAR_FOLDER, error) && path_join(path, writer->folder, far, error);
    if (ok && scene_low_shape(scene).layers == 1) {
        ok = clear_folder(NULL, writer->guard, path, warnings, error);
        rmdir(path); // only if it is now empty
    }
    for (int layer = 0; layer < scene_low_shape(scene).layers; layer++, scene_next_layer(scene))
        ok = ok && write_layer(scene, capture, writer, layer ? far : folder, warnings, error);
    return ok;
}
