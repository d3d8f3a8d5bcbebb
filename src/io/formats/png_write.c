// Writes PNG through stb_image_write, with libdeflate in place of its own slower compressor.
#include <pthread.h>
#include <stdlib.h>

#include "io/encode.h"

static unsigned char *compress_rows(const unsigned char *rows, int size, int *out_size,
                                    int quality) {
    (void)quality;
    size_t capacity = deflate_bound((size_t)size);
    unsigned char *out = malloc(capacity);
    *out_size = out ? (int)deflate_fast(rows, (size_t)size, out, capacity) : 0;
    if (*out_size)
        return out;
    free(out);
    return NULL;
}

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBIW_ZLIB_COMPRESS compress_rows
#include <stb/stb_image_write.h>

// Trying every filter on every row costs far more time than it saves bytes.
static void choose_up_filter(void) {
    stbi_write_force_png_filter = 2;
}

bool png_encode(const uint8_t *samples, int width, int height, int channels, Bytes *file,
                Error *error) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, choose_up_filter);
    int size = 0;
    file->data = stbi_write_png_to_mem(samples, 0, width, height, channels, &size);
    file->size = (size_t)size;
    return file->data || FAIL_MEMORY(error);
}
