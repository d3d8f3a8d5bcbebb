// PNG as data: samples are divided by their range, and gamma and alpha are left alone.
#include <endian.h>
#include <stb/stb_image.h>
#include <string.h>

#include "io/checksum.h"
#include "io/formats/codecs.h"
#include "io/input.h"

static bool fail_damaged(const char *path, Error *error) {
    return FAIL(error, STATUS_FILE, "%s: the PNG is truncated or damaged; save it again", path);
}

static bool read_number(FILE *file, uint32_t *number) {
    if (fread(number, sizeof *number, 1, file) != 1)
        return false;
    *number = be32toh(*number);
    return true;
}

// stb_image skips the checksums, and would decode many a damaged file to wrong numbers.
static bool chunks_are_intact(FILE *file) {
    char block[1 << 14], type[4] = {0};
    uint32_t left = 0, stored = 0;
    fseek(file, 8, SEEK_SET);
    while (memcmp(type, "IEND", sizeof type) != 0) {
        if (!read_number(file, &left) || fread(type, sizeof type, 1, file) != 1)
            return false;
        uint32_t sum = checksum_bytes(0, type, sizeof type);
        for (size_t size = 0; left; left -= (uint32_t)size) {
            size = fread(block, 1, left < sizeof block ? left : sizeof block, file);
            if (!size)
                return false;
            sum = checksum_bytes(sum, block, size);
        }
        if (!read_number(file, &stored) || stored != sum)
            return false;
    }
    return true;
}

// The size is read here, as stb_image does not say what it is when it finds it too large.
static bool probe(FILE *file, ImageInfo *info, Error *error) {
    uint32_t width = 0, height = 0;
    if (fseek(file, 16, SEEK_SET) != 0 || !read_number(file, &width) || !read_number(file, &height))
        return fail_damaged(info->path, error);
    if (!image_check_size(info->path, width, height, error))
        return false;
    int channels = 0;
    rewind(file);
    if (!stbi_info_from_file(file, NULL, NULL, &channels))
        return fail_damaged(info->path, error);
    SampleType type = stbi_is_16_bit_from_file(file) ? SAMPLE_UINT16 : SAMPLE_UINT8;
    return image_describe_plain(info, width, height, channels, type, error);
}

bool png_probe(ImageInfo *info, Error *error) {
    FILE *file = input_open(info->path, error);
    if (!file)
        return false;
    bool ok = probe(file, info, error);
    fclose(file);
    return ok;
}

static void unpack(const void *samples, bool wide, int channels, int channel, Plane *plane) {
    size_t at = (size_t)channel;
    for (int y = 0; y < plane->height; y++) {
        float *row = plane_row(plane, y);
        for (int x = 0; x < plane->width; x++, at += (size_t)channels)
            row[x] = wide ? (float)((const uint16_t *)samples)[at] / 65535.0F
                          : (float)((const uint8_t *)samples)[at] / 255.0F;
    }
}

bool png_read(const ImageInfo *info, const ImageRequest *request, Plane *planes, Error *error) {
    FILE *file = input_open(info->path, error);
    if (!file)
        return false;
    bool wide = info->channels[0].type == SAMPLE_UINT16;
    int width = 0, height = 0, stored = 0, channels = info->channel_count;
    void *samples = NULL;
    if (chunks_are_intact(file)) {
        rewind(file);
        samples = wide ? (void *)stbi_load_from_file_16(file, &width, &height, &stored, channels)
                       : (void *)stbi_load_from_file(file, &width, &height, &stored, channels);
    }
    fclose(file);
    bool ok = samples && width == info->display.width && height == info->display.height;
    for (int i = 0; ok && i < request->count; i++)
        unpack(samples, wide, channels, request->channels[i], &planes[i]);
    stbi_image_free(samples);
    return ok || fail_damaged(info->path, error);
}
