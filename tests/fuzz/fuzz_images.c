// DDS, TIFF, Radiance HDR and NumPy files, with every channel read.
#include <sys/mman.h>
#include <unistd.h>

#include "fuzz.h"
#include "io/image.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    enum { MOST_PIXELS = 1 << 16 }; // beyond which the time goes to filling planes
    static Plane planes[MAX_CHANNELS];
    int file = size && strchr("DIM#\x93", data[0]) ? memfd_create("image", 0) : -1;
    if (file < 0)
        return 0;
    char path[32];
    text_format(path, sizeof path, "/proc/self/fd/%d", file);
    ImageInfo info = {0};
    Error error;
    if (write(file, data, size) == (ssize_t)size && image_probe(path, &info, &error) &&
        info.display.width * info.display.height <= MOST_PIXELS)
        image_read(&info, &(ImageRequest){.count = info.channel_count, .channels = {0, 1, 2, 3}},
                   planes, &error);
    image_info_free(&info);
    close(file);
    return 0;
}
