#include "io/image.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "io/formats/codecs.h"
#include "io/input.h"

static const struct {
    const char *name, *extension;
    bool (*probe)(ImageInfo *, Error *);
    bool (*read)(const ImageInfo *, const ImageRequest *, Plane *, Error *);
} codecs[] = {
    [FORMAT_EXR] = {"exr", ".exr", exr_probe, exr_read},
    [FORMAT_PNG] = {"png", ".png", png_probe, png_read},
    [FORMAT_PFM] = {"pfm", ".pfm", pfm_probe, pfm_read},
    [FORMAT_DDS] = {"dds", ".dds", dds_probe, dds_read},
    [FORMAT_TIFF] = {"tiff", ".tif", tiff_probe, tiff_read},
    [FORMAT_HDR] = {"hdr", ".hdr", hdr_probe, hdr_read},
    [FORMAT_NPY] = {"npy", ".npy", npy_probe, npy_read},
    [FORMAT_NPZ] = {"npz", ".npz", npz_probe, npz_read},
};

bool image_check_size(const char *path, int64_t width, int64_t height, Error *error) {
    if (width < 1 || height < 1)
        return FAIL(error, STATUS_FILE, "%s: its header gives a size of %lldx%lld; save it again",
                    path, (long long)width, (long long)height);
    if (width > MAX_IMAGE_SIDE || height > MAX_IMAGE_SIDE || width * height > MAX_IMAGE_PIXELS)
        return FAIL(error, STATUS_FILE,
                    "%s: %lldx%lld is too large: the size limit is %d pixels (7680x4320) and %d "
                    "per side; crop the image",
                    path, (long long)width, (long long)height, MAX_IMAGE_PIXELS, MAX_IMAGE_SIDE);
    return true;
}

bool image_describe_plain(ImageInfo *info, int64_t width, int64_t height, int channels,
                          SampleType type, Error *error) {
    if (!image_check_size(info->path, width, height, error))
        return false;
    info->parts = calloc(1, sizeof *info->parts);
    info->channels = calloc((size_t)channels, sizeof *info->channels);
    if (!info->parts || !info->channels)
        return FAIL_MEMORY(error);
    info->display = (Window){.width = (int)width, .height = (int)height};
    info->parts[0].data = info->display;
    info->parts[0].compression = info->format == FORMAT_PNG ? "zip" : "none";
    info->part_count = 1;
    info->channel_count = channels;
    for (int i = 0; i < channels; i++) {
        info->channels[i].name[0] = (channels < 3 ? "YA" : "RGBA")[i];
        info->channels[i].type = type;
    }
    return true;
}

// The first bytes decide, since tools save under any extension.
static bool find_format(ImageInfo *info, Error *error) {
    static const struct {
        const char *start;
        ImageFormat format;
        const char *refusal;
    } magics[] = {
        {"\x76\x2f\x31\x01", .format = FORMAT_EXR},
        {"\x89PNG", .format = FORMAT_PNG},
        {"DDS ", .format = FORMAT_DDS},
        {"II*", .format = FORMAT_TIFF},
        {"II+", .format = FORMAT_TIFF},
        {"MM", .format = FORMAT_TIFF},
        {"#?RADIANCE\n", .format = FORMAT_HDR},
        {"#?RGBE\n", .format = FORMAT_HDR},
        {"\x93NUMPY", .format = FORMAT_NPY},
        {"version https://", .refusal = "a Git LFS pointer, not an image; run 'git lfs pull'"},
        {"\xabKTX ", .refusal = "KTX is not read; save the texture as uncompressed DDS or as EXR"},
        {"\xff\xd8\xff", .refusal = "JPEG is lossy, and is not read; save it as EXR, DDS or PNG"},
        {"RDOC",
         .refusal =
             "a RenderDoc capture, not an image; halfres-renderdoc makes a capture folder of it"},
        {"PK\3\4", .format = FORMAT_NPZ}};
    FILE *file = input_open(info->path, error);
    if (!file)
        return false;
    char magic[17] = {0};
    size_t length = fread(magic, 1, sizeof magic - 1, file);
    fclose(file);
    for (int i = 0; i < COUNT_OF(magics); i++)
        if (strncmp(magic, magics[i].start, strlen(magics[i].start)) == 0) {
            info->format = magics[i].format;
            return !magics[i].refusal ||
                   FAIL(error, STATUS_FILE, "%s: %s", info->path, magics[i].refusal);
        }
    info->format = FORMAT_PFM;
    if (magic[0] == 'P' && (magic[1] | 0x20) == 'f' && isspace((unsigned char)magic[2]))
        return true;
    return FAIL(error, STATUS_FILE, "%s: %s", info->path,
                length ? "not an " IMAGE_FORMATS " image; save it in one of these formats"
                       : "the file is empty; save it again");
}

bool image_probe(const char *path, ImageInfo *info, Error *error) {
    *info = (ImageInfo){0};
    return path_join(info->path, "", path, error) && find_format(info, error) &&
           codecs[info->format].probe(info, error);
}

void image_info_free(ImageInfo *info) {
    free(info->parts);
    free(info->channels);
    *info = (ImageInfo){0};
}

float srgb_to_linear(float value) {
    return value <= 0.04045F ? value / 12.92F : powf((value + 0.055F) / 1.055F, 2.4F);
}

float srgb_from_linear(float value) {
    return value <= 0.0031308F ? value * 12.92F : 1.055F * powf(value, 1 / 2.4F) - 0.055F;
}

static void apply_curves(const ImageRequest *request, bool is_alpha, Plane *plane) {
    size_t length = plane_length(plane);
    for (size_t i = 0; request->removes_srgb && !is_alpha && i < length; i++)
        plane->pixels[i] = srgb_to_linear(plane->pixels[i]);
    for (size_t i = 0; request->inverts_from != 0 && i < length; i++)
        plane->pixels[i] = request->inverts_from - plane->pixels[i];
}

bool image_read(const ImageInfo *info, const ImageRequest *request, Plane *planes, Error *error) {
    Window crop = request->crop;
    if (crop.x + crop.width > info->display.width || crop.y + crop.height > info->display.height)
        return FAIL(error, STATUS_FILE,
                    "%s: is %dx%d, and so does not hold %dx%d+%d+%d; choose a smaller --crop",
                    info->path, info->display.width, info->display.height, crop.width, crop.height,
                    crop.x, crop.y);
    for (int i = 0; i < request->count; i++)
        if (!plane_resize(&planes[i], info->display.width, info->display.height, error))
            return FAIL(error, STATUS_FILE,
                        "%s: out of memory for %dx%d pixels; free some or raise the limit",
                        info->path, info->display.width, info->display.height);
    if (!codecs[info->format].read(info, request, planes, error))
        return false;
    for (int i = 0; i < request->count; i++) {
        if (request->upside_down)
            plane_flip_vertically(&planes[i]);
        if (crop.width)
            plane_crop(&planes[i], crop.x, crop.y, crop.width, crop.height);
        plane_pad(&planes[i]);
        apply_curves(request, strcmp(info->channels[request->channels[i]].name, "A") == 0,
                     &planes[i]);
    }
    return true;
}

bool image_parse_crop(const char *text, Window *crop) {
    int *numbers[] = {&crop->width, &crop->height, &crop->x, &crop->y}, count = 0;
    *crop = (Window){0};
    for (char *end = NULL; count < 4 && isdigit((unsigned char)*text); text = end + 1) {
        long number = strtol(text, &end, 10);
        *numbers[count++] = number > MAX_IMAGE_SIDE ? MAX_IMAGE_SIDE + 1 : (int)number;
        if (!*end)
            return count % 2 == 0 && crop->width && crop->height;
        if (*end != (count == 1 ? 'x' : '+'))
            break;
    }
    return false;
}

bool image_has_extension(const char *path) {
    for (int i = 0; i < COUNT_OF(codecs); i++)
        if (text_ends_with(path, codecs[i].extension))
            return true;
    return text_ends_with(path, ".tiff");
}

bool image_has_refused_extension(const char *path) {
    return text_ends_with(path, ".ktx") || text_ends_with(path, ".ktx2") ||
           text_ends_with(path, ".jpg") || text_ends_with(path, ".jpeg");
}

const char *image_format_name(ImageFormat format) {
    return codecs[format].name;
}

const char *sample_type_name(SampleType type) {
    static const char *const names[] = {"uint8", "uint16", "uint32", "half",
                                        "float", "uint24", "int",    "rgbe"};
    return names[type];
}
