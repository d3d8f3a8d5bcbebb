#include "io/formats/raw.h"

#include <stdlib.h>
#include <sys/stat.h>

#include "io/formats/codecs.h"

int64_t raw_file_size(FILE *file) {
    struct stat status;
    return fstat(fileno(file), &status) == 0 ? status.st_size : 0;
}

// From a channel's first byte to past its last.
static int64_t span_of(const RawLayout *layout) {
    return (layout->height - 1) * layout->row_step + (layout->width - 1) * layout->pixel_step +
           layout->pixel_bytes;
}

static bool read_layout(RawParser parse, FILE *file, const char *path, RawLayout *layout,
                        Error *error) {
    *layout = (RawLayout){0};
    if (!parse(file, path, layout, error))
        return false;
    int64_t needed = layout->starts[layout->channels - 1] + span_of(layout),
            size = raw_file_size(file);
    return size >= needed ||
           FAIL(error, STATUS_FILE,
                "%s: truncated: %lld bytes where %lldx%lld needs %lld; save the file again", path,
                (long long)size, (long long)layout->width, (long long)layout->height,
                (long long)needed);
}

bool raw_probe(RawCodec codec, ImageInfo *info, Error *error) {
    RawLayout layout;
    FILE *file = codec.open(info->path, error);
    if (!file)
        return false;
    bool ok = read_layout(codec.parse, file, info->path, &layout, error) &&
              image_describe_plain(info, layout.width, layout.height, layout.channels, SAMPLE_FLOAT,
                                   error);
    fclose(file);
    for (int i = 0; ok && i < layout.channels; i++) {
        info->channels[i].type = sample_type(layout.samples[i]);
        if (layout.names[0])
            info->channels[i].name[0] = layout.names[i];
    }
    info->caveat = layout.caveat;
    info->is_srgb = layout.is_srgb;
    return ok;
}

// A row at a time, unless the rows are interleaved, as in an array stored by columns.
static bool read_channel(FILE *file, const RawLayout *layout, int channel,
                         const ImageRequest *request, Plane *plane) {
    bool whole = layout->pixel_step > layout->row_step;
    size_t size = (size_t)(whole ? span_of(layout)
                                 : (layout->width - 1) * layout->pixel_step + layout->pixel_bytes);
    uint8_t *bytes = malloc(size);
    bool ok = bytes;
    for (int y = 0; ok && y < plane->height; y++) {
        int64_t row = y * layout->row_step;
        ok = (whole && y) || (fseeko(file, layout->starts[channel] + row, SEEK_SET) == 0 &&
                              fread(bytes, size, 1, file) == 1);
        if (ok)
            samples_unpack(bytes + (whole ? row : 0), (size_t)layout->pixel_step, plane->width,
                           layout->samples[channel], request, plane_row(plane, y));
    }
    free(bytes);
    return ok;
}

bool raw_read(RawCodec codec, const ImageInfo *info, const ImageRequest *request, Plane *planes,
              Error *error) {
    RawLayout layout;
    FILE *file = codec.open(info->path, error);
    if (!file)
        return false;
    bool ok = read_layout(codec.parse, file, info->path, &layout, error) &&
              layout.width == info->display.width && layout.height == info->display.height &&
              layout.channels == info->channel_count;
    for (int i = 0; ok && i < request->count; i++)
        ok = read_channel(file, &layout, request->channels[i], request, &planes[i]);
    fclose(file);
    return ok || FAIL(error, STATUS_FILE,
                      "%s: changed while it was read, or memory ran out; run again", info->path);
}
