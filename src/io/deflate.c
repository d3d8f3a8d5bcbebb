#include <libdeflate.h>

#include "io/encode.h"

// OpenEXR 3.1 inflates through this zlib function. Defining it in the program gives it libdeflate,
// which takes a third of the time. Every library in the process gets it, so it keeps zlib's
// contract.
int uncompress(unsigned char *out, unsigned long *out_size, const unsigned char *bytes,
               unsigned long size);

int uncompress(unsigned char *out, unsigned long *out_size, const unsigned char *bytes,
               unsigned long size) {
    enum { ZLIB_OK = 0, ZLIB_DATA_ERROR = -3, ZLIB_MEMORY_ERROR = -4, ZLIB_BUFFER_ERROR = -5 };
    struct libdeflate_decompressor *inflater = libdeflate_alloc_decompressor();
    size_t written = 0;
    if (!inflater)
        return ZLIB_MEMORY_ERROR;
    enum libdeflate_result result =
        libdeflate_zlib_decompress(inflater, bytes, size, out, *out_size, &written);
    libdeflate_free_decompressor(inflater);
    *out_size = written;
    return result == LIBDEFLATE_SUCCESS              ? ZLIB_OK
           : result == LIBDEFLATE_INSUFFICIENT_SPACE ? ZLIB_BUFFER_ERROR
                                                     : ZLIB_DATA_ERROR;
}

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
