// Writes EXR through tinyexr with libdeflate in zlib's place, which is several times faster.
#include <algorithm>
#include <cstring>
#include <memory>
#include <new>
#include <numeric>
#include <stdexcept>
#include <vector>

extern "C" {
#include "io/encode.h"
}

// The zlib names that tinyexr uses.
namespace tinyexr {
using uLong = unsigned long;
using Bytef = unsigned char;
[[maybe_unused]] constexpr int Z_OK = 0;

static uLong compressBound(uLong size) {
    return deflate_bound(size);
}

static int compress(Bytef *, uLong *, const Bytef *, uLong) {
    throw std::logic_error("only the faster CompressZip deflates");
}

static int uncompress(Bytef *, uLong *, const Bytef *, uLong) {
    throw std::logic_error("nothing is read with tinyexr");
}

struct Faster {};

// EXR's ZIP: the even bytes and then the odd, each as its step from the one before, deflated.
// tinyexr's own does the first two a byte at a time; this form of them is vectorised.
template <typename Size>
static bool CompressZip(Bytef *out, Size &out_size, const Bytef *__restrict bytes, uLong size,
                        Faster) {
    const std::unique_ptr<Bytef[]> storage(new Bytef[size]);
    const uLong half = size / 2; // every sample has an even size
    Bytef *__restrict evens = storage.get(), *__restrict odds = evens + half;
    evens[0] = bytes[0];
    odds[0] = static_cast<Bytef>(bytes[1] - bytes[size - 2] + 128);
    for (uLong i = 1; i < half; i++) {
        evens[i] = static_cast<Bytef>(bytes[2 * i] - bytes[2 * i - 2] + 128);
        odds[i] = static_cast<Bytef>(bytes[2 * i + 1] - bytes[2 * i - 1] + 128);
    }
    out_size = deflate_fast(storage.get(), size, out, deflate_bound(size));
    if (!out_size)
        throw std::bad_alloc();
    if (out_size >= size) { // the format then stores them as they were
        out_size = size;
        std::memcpy(out, bytes, size);
    }
    return true;
}
} // namespace tinyexr

// In tinyexr's definition the addition reads as a parameter of function type, and in its call as a
// value, which chooses the overload above.
#define CompressZip(...) CompressZip(__VA_ARGS__, Faster())

#pragma GCC diagnostic ignored "-Wunused-function"
#define TINYEXR_IMPLEMENTATION
#define TINYEXR_USE_MINIZ 0
#define TINYEXR_USE_OPENMP 0
#define TINYEXR_USE_THREAD 0
#include <tinyexr.h>

namespace {

// tinyexr takes rows without padding.
float *packed_rows(const Plane &plane, std::vector<float> &storage) {
    if (plane.stride == plane.width)
        return plane.pixels;
    for (int y = 0; y < plane.height; y++)
        storage.insert(storage.end(), plane_row(&plane, y), plane_row(&plane, y) + plane.width);
    return storage.data();
}

size_t encode(const Plane *planes, const char *names, ExrStorage form, unsigned char **memory) {
    const int count = static_cast<int>(std::strlen(names));
    std::vector<int> order(count); // the format wants channels sorted by name
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](int a, int b) { return names[a] < names[b]; });

    std::vector<EXRChannelInfo> channels(count);
    std::vector<std::vector<float>> storage(count);
    std::vector<unsigned char *> pixels(count);
    std::vector<int> given(count, TINYEXR_PIXELTYPE_FLOAT);
    std::vector<int> stored(count, form == EXR_HALF_ZIP ? TINYEXR_PIXELTYPE_HALF
                                                        : TINYEXR_PIXELTYPE_FLOAT);
    for (int i = 0; i < count; i++) {
        channels[i].name[0] = names[order[i]];
        pixels[i] = reinterpret_cast<unsigned char *>(packed_rows(planes[order[i]], storage[i]));
    }

    EXRHeader header;
    InitEXRHeader(&header);
    header.num_channels = count;
    header.channels = channels.data();
    header.pixel_types = given.data();
    header.requested_pixel_types = stored.data();
    header.compression_type =
        form == EXR_UNCOMPRESSED ? TINYEXR_COMPRESSIONTYPE_NONE : TINYEXR_COMPRESSIONTYPE_ZIP;

    EXRImage image;
    InitEXRImage(&image);
    image.num_channels = count;
    image.images = pixels.data();
    image.width = planes[0].width;
    image.height = planes[0].height;
    return SaveEXRImageToMemory(&image, &header, memory, nullptr);
}

} // namespace

// The Makefile has gcc drop all that this does not reach, which is most of tinyexr.
#ifndef __clang__
[[gnu::externally_visible]]
#endif
bool exr_encode(const Plane *planes, const char *names, ExrStorage form, Bytes *file,
                Error *error) {
    *file = {};
    try {
        file->size = encode(planes, names, form, &file->data);
    } catch (const std::bad_alloc &) {
        file->size = 0;
    }
    return file->size != 0 || FAIL_MEMORY(error);
}
