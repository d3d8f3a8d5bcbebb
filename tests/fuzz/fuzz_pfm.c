// A PFM file, and then its pixels as depth and as normals.
#include "capture/capture.h"
#include "fuzz.h"

static void interpret(const ImageInfo *info, Plane planes[3]) {
    static Warnings warnings;
    static Plane keys;
    Error error;
    warnings.count = 0;
    if (!plane_copy(&keys, planes, &error))
        return;
    DepthReading depth = {.sky_depth = NAN};
    depth_interpret(&keys, SAMPLE_FLOAT, info->path, &depth, &warnings);
    depth_to_keys(&keys, &depth);
    NormalReading normals = {0};
    if (info->channel_count == 3 &&
        normals_interpret(&(StoredNormals){info->path, planes, 3, .keys = &keys}, &normals,
                          &warnings, &error))
        normals_decode(planes, &keys, normals);
    for (size_t i = 0; i < plane_length(&keys); i++)
        if (!isfinite(keys.pixels[i]) ||
            (info->channel_count == 3 && !isfinite(planes[2].pixels[i])))
            abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static Plane planes[3];
    char path[32];
    int file = size && data[0] == 'P' ? fuzz_file(data, size, path) : -1;
    if (file < 0)
        return 0;
    ImageInfo info = {0};
    Error error;
    if (image_probe(path, &info, &error) &&
        image_read(&info, &(ImageRequest){.count = info.channel_count, .channels = {0, 1, 2}},
                   planes, &error))
        interpret(&info, planes);
    image_info_free(&info);
    close(file);
    return 0;
}
