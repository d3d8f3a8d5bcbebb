// DDS, TIFF, Radiance HDR and NumPy files, with every channel read.
#include "fuzz.h"
#include "io/image.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    enum { MOST_PIXELS = 1 << 16 }; // beyond which the time goes to filling planes
    static Plane planes[MAX_CHANNELS];
    char path[32];
    int file = size && strchr("DIM#\x93", data[0]) ? fuzz_file(data, size, path) : -1;
    if (file < 0)
        return 0;
    ImageInfo info = {0};
    Error error;
    if (image_probe(path, &info, &error) && info.display.width * info.display.height <= MOST_PIXELS)
        image_read(&info, &(ImageRequest){.count = info.channel_count, .channels = {0, 1, 2, 3}},
                   planes, &error);
    image_info_free(&info);
    close(file);
    return 0;
}
