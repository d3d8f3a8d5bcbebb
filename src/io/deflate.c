#include <libdeflate.h>

#include "io/encode.h"

size_t deflate_bound(size_t size) {
    return libdeflate_zlib_compress_bound(NULL, size);
}

size_t deflate_fast(const void *bytes, size_t size, void *out, size_t capacity) {
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(1);
    size_t written =
        compressor ? libdeflate_zlib_compress(compressor, bytes, size, out, capacity) : 0;
    libdeflate_free_compressor(compressor);
    return written;
}
