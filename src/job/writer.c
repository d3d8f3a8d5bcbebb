#include "job/writer.h"

#include <stdlib.h>
#include <string.h>

#include "io/checksum.h"
#include "report/pictures.h"

static const size_t parcel_budget = (size_t)96 << 20;

const char *signal_channel_names(int channels) {
    static const char *const names[] = {"", "Y", "RG", "RGB", "RGBA"};
    return names[channels];
}

static bool encode(Parcel *parcel, WriteKind kind, Bytes *file) {
    Picture picture = {.planes = parcel->planes,
                       .count = (int)strlen(parcel->channel_names),
                       .peak = parcel->peak};
    if (kind == WRITE_EXR)
        return exr_encode(parcel->planes, parcel->channel_names, parcel->storage, file,
                          &parcel->error);
    if (kind == WRITE_PREVIEW)
        return picture_preview(&picture, file, &parcel->error);
    return picture_error_map(&picture, parcel->reference, file, &parcel->error);
}

static void deliver(void *argument) {
    Parcel *parcel = argument;
    for (WriteKind kind = 0; kind < WRITE_KINDS && parcel->error.status == STATUS_DONE; kind++) {
        Bytes file = {0};
        if (parcel->paths[kind][0] && encode(parcel, kind, &file) &&
            output_write(parcel->guard, parcel->paths[kind], file.data, file.size, &parcel->error))
            parcel->checksum += checksum_bytes(0, file.data, file.size);
        free(file.data);
    }
}

static void collect(Writer *writer, Parcel *parcel) {
    task_wait(&parcel->task);
    writer->checksum += parcel->checksum;
    if (writer->error.status == STATUS_DONE)
        writer->error = parcel->error;
    parcel->checksum = 0;
    parcel->error.status = STATUS_DONE;
}

static bool still_good(const Writer *writer, Error *error) {
    if (writer->error.status != STATUS_DONE)
        *error = writer->error;
    return writer->error.status == STATUS_DONE;
}

void writer_start_frame(Writer *writer) {
    strings_free(&writer->files);
    writer->checksum = 0;
}

Parcel *writer_take(Writer *writer, int width, int height, const char *channel_names) {
    size_t bytes = (size_t)width * (size_t)height * strlen(channel_names) * sizeof(float);
    int usable = min_int(min_int(task_processors() + 1, MAX_PARCELS), (int)(parcel_budget / bytes));
    writer->next = (writer->next + 1) % max_int(usable, channel_names[1] ? 1 : 2);
    Parcel *parcel = &writer->parcels[writer->next];
    collect(writer, parcel);
    for (WriteKind kind = 0; kind < WRITE_KINDS; kind++)
        parcel->paths[kind][0] = '\0';
    parcel->channel_names = channel_names;
    parcel->guard = writer->guard;
    parcel->storage = writer->storage;
    parcel->peak = 1;
    return parcel;
}

void writer_address(Writer *writer, Parcel *parcel, WriteKind kind, const char *stem,
                    const char *ending) {
    char file[2 * PATH_SIZE];
    text_format(file, sizeof file, "%s%s", stem, ending);
    if (path_join(parcel->paths[kind], writer->folder, file, &writer->error))
        strings_add(&writer->files, file, &writer->error);
}

bool writer_send(Writer *writer, Parcel *parcel, Error *error) {
    if (!still_good(writer, error))
        return false;
    task_start(&parcel->task, deliver, parcel);
    return true;
}

bool writer_drain(Writer *writer, Error *error) {
    for (int i = 0; i < MAX_PARCELS; i++)
        collect(writer, &writer->parcels[i]);
    return still_good(writer, error);
}

void writer_free(Writer *writer) {
    for (int i = 0; i < MAX_PARCELS; i++) {
        task_wait(&writer->parcels[i].task);
        planes_free(writer->parcels[i].planes, MAX_CHANNELS);
    }
    strings_free(&writer->files);
}
