#include "job/low_files.h"

#include "pipeline/downsample.h"

typedef enum { LOW_DEPTH, LOW_PICK, LOW_NORMAL, LOW_SIGNAL, LOW_FILES } LowFile;

// Null for a file that the capture does not give.
static const char *file_name(const Capture *capture, LowFile file) {
    if (file == LOW_NORMAL)
        return capture->has_normals ? "normal.exr" : NULL;
    if (file == LOW_SIGNAL && !capture->channels && !capture->normal_source)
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
static bool read_stored_depth(Scene *scene, Plane planes[2], Error *error) {
    if (!downsample_read_picks(scene, planes, error))
        return false;
    for (int y = 0; y < planes[0].height; y++)
        for (int x = 0; x < planes[0].width; x++) {
            float *value = &plane_row(&planes[0], y)[x];
            int row = y * scene->scale + (int)plane_row(&planes[1], y)[x];
            *value = plane_row(&scene->capture->stored_depth, row)[x * scene->scale + (int)*value];
        }
    return true;
}

static bool read_planes(Scene *scene, LowFile file, Parcel *parcel, Error *error) {
    if (file == LOW_DEPTH)
        return read_stored_depth(scene, parcel->planes, error);
    if (file == LOW_PICK)
        return downsample_read_picks(scene, parcel->planes, error);
    GpuBuffer **buffers = file == LOW_NORMAL ? scene->low.normals : scene->low.signal;
    for (int i = 0; parcel->channel_names[i]; i++)
        if (!gpu_download(scene->gpu, buffers[i], &parcel->planes[i], error))
            return false;
    return true;
}

bool low_files_write(Scene *scene, Writer *writer, const char *folder, Error *error) {
    const char *channel_names[] = {"Z", "XY", "RGB", signal_channel_names(scene->channels)};
    char path[PATH_SIZE];
    for (LowFile file = 0; file < LOW_FILES; file++) {
        const char *name = file_name(scene->capture, file);
        if (!name)
            continue;
        Parcel *parcel =
            writer_take(writer, scene->low.width, scene->low.height, channel_names[file]);
        if (!path_join(path, folder, name, error) || !read_planes(scene, file, parcel, error))
            return false;
        writer_address(writer, parcel, WRITE_EXR, path, "");
        if (!writer_send(writer, parcel, error))
            return false;
    }
    return true;
}
