#include "job/images/writer.h"

#include <stdlib.h>
#include <string.h>

#include "io/checksum.h"
#include "report/pictures.h"

static const size_t pending_budget = (size_t)96 << 20;

const char *signal_channel_names(int channels) {
    static const char *const names[] = {"", "Y", "RG", "RGB", "RGBA"};
    return names[channels];
}

static bool encode(PendingImage *image, WriteKind kind, Bytes *file) {
    Picture picture = {.planes = image->planes,
                       .count = (int)strlen(image->channel_names),
                       .peak = image->peak,
                       .reference = image->reference};
    if (kind == WRITE_EXR)
        return exr_encode(image->planes, image->channel_names, image->storage, file, &image->error);
    if (kind == WRITE_PREVIEW)
        return picture_preview(&picture, file, &image->error);
    return picture_map(&picture, kind == WRITE_LINEAR_MAP ? MAP_LINEAR : 0, file, &image->error);
}

static void deliver(void *argument) {
    PendingImage *image = argument;
    for (WriteKind kind = 0; kind < WRITE_KINDS && image->error.status == STATUS_DONE; kind++) {
        Bytes file = {0};
        if (image->paths[kind][0] && encode(image, kind, &file) &&
            output_write(image->guard, image->paths[kind], file.data, file.size, &image->error))
            image->checksum += checksum_bytes(0, file.data, file.size);
        free(file.data);
    }
}

static void collect(Writer *writer, PendingImage *image) {
    task_wait(&image->task);
    writer->checksum += image->checksum;
    if (writer->error.status == STATUS_DONE)
        writer->error = image->error;
    image->checksum = 0;
    image->error.status = STATUS_DONE;
}

static bool still_good(const Writer *writer, Error *error) {
    if (writer->error.status != STATUS_DONE)
        *error = writer->error;
    return writer->error.status == STATUS_DONE;
}

void writer_start(Writer *writer, Guard *guard, const char *folder, ExrStorage storage) {
    writer->guard = guard;
    writer->folder = folder;
    writer->storage = storage;
}

void writer_start_frame(Writer *writer) {
    strings_free(&writer->files);
    writer->checksum = 0;
}

PendingImage *writer_take(Writer *writer, int width, int height, const char *channel_names) {
    size_t bytes = (size_t)width * (size_t)height * strlen(channel_names) * sizeof(float);
    int usable =
        min_int(min_int(task_processors() + 1, MAX_PENDING), (int)(pending_budget / bytes));
    writer->next = (writer->next + 1) % max_int(usable, channel_names[1] ? 1 : 2);
    PendingImage *image = &writer->images[writer->next];
    collect(writer, image);
    for (WriteKind kind = 0; kind < WRITE_KINDS; kind++)
        image->paths[kind][0] = '\0';
    image->channel_names = channel_names;
    image->guard = writer->guard;
    image->storage = writer->storage;
    image->peak = 1;
    image->reference = NULL;
    return image;
}

void writer_address(Writer *writer, PendingImage *image, WriteKind kind, const char *stem,
                    const char *ending) {
    char file[2 * PATH_SIZE];
    text_format(file, sizeof file, "%s%s", stem, ending);
    if (path_join(image->paths[kind], writer->folder, file, &writer->error))
        strings_add(&writer->files, file, &writer->error);
}

bool writer_send(Writer *writer, PendingImage *image, Error *error) {
    if (!still_good(writer, error))
        return false;
    task_start(&image->task, deliver, image);
    return true;
}

bool writer_drain(Writer *writer, Error *error) {
    for (int i = 0; i < MAX_PENDING; i++)
        collect(writer, &writer->images[i]);
    return still_good(writer, error);
}

void writer_free(Writer *writer) {
    for (int i = 0; i < MAX_PENDING; i++) {
        task_wait(&writer->images[i].task);
        planes_free(writer->images[i].planes, MAX_CHANNELS);
    }
    strings_free(&writer->files);
}
