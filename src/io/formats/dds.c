// DirectDraw surfaces, as GPU debuggers save them: mip 0 of an uncompressed format, top row first.
#include <endian.h>
#include <string.h>

#include "io/formats/codecs.h"
#include "io/formats/dds_formats.h"
#include "io/formats/raw.h"
#include "io/input.h"

// The header's words, from the magic on; those from DXGI_FORMAT are there only after "DX10".
enum {
    SIZE = 1,
    FLAGS,
    HEIGHT,
    WIDTH,
    PITCH,
    DEPTH,
    PIXEL_FLAGS = 20,
    FOURCC,
    BIT_COUNT,
    MASKS,
    CAPS2 = 28,
    DXGI_FORMAT = 32,
    MISC = 34,
    ARRAY_SIZE,
    WORDS = 37
};
enum {
    HAS_PITCH = 8,
    IS_FOURCC = 4,
    IS_PALETTE = 0x20,
    IS_YUV = 0x200,
    IS_SIGNED = 0x80000,
    IS_LUMINANCE = 0x20000,
    IS_CUBE = 0x200,
    IS_VOLUME = 0x200000,
    DX10_CUBE = 4,
    DX10 = 0x30315844
};

typedef struct {
    RawLayout *layout;
    Sample samples[MAX_CHANNELS]; // R, G, B and A; 0 bits for one that is absent
    DdsFormat format;
} Pixel;

// A stencil is the G beside its depth, as RenderDoc has it.
static void take_format(Pixel *pixel) {
    static const char order[] = "RGBA";
    const DdsFormat *format = &pixel->format;
    int shift = 0;
    for (int i = 0; format->names[i]; shift += format->bits[i++]) {
        bool stencil = format->names[i] == 'S';
        const char *place = strchr(order, stencil ? 'G' : format->names[i]);
        if (place)
            pixel->samples[place - order] =
                (Sample){stencil ? CODE_UNORM : format->coding, format->bits[i], shift, false};
    }
    pixel->layout->pixel_bytes = shift / 8;
}

// Masks that Microsoft's own loader does not take at their word, and what it reads instead.
static bool take_misleading_masks(const uint32_t header[WORDS], Pixel *pixel) {
    enum { R10G10B10A2_UNORM = 24, R32_FLOAT = 41, R8G8_UNORM = 49, R8_UNORM = 61 };
    static const struct {
        uint32_t bits, red, alpha, dxgi;
    } known[] = {{32, 0x3ff00000, 0xc0000000, R10G10B10A2_UNORM}, // D3DX swapped red and blue
                 {32, 0xffffffff, 0, R32_FLOAT},
                 {16, 0xff, 0xff00, R8G8_UNORM},            // texconv calls it luminance and alpha
                 {8, 0xff000000, 0, R8_UNORM},              // as Pillow wrote its L
                 {16, 0xff000000, 0xff000000, R8G8_UNORM}}; // and its LA
    for (int i = 0; i < COUNT_OF(known); i++)
        if (header[BIT_COUNT] == known[i].bits && header[MASKS] == known[i].red &&
            header[MASKS + 3] == known[i].alpha && !(header[PIXEL_FLAGS] & IS_SIGNED))
            return dds_format_of_dxgi(known[i].dxgi, &pixel->format, &(const char *){NULL});
    return false;
}

// The masks decide, since some writers claim an alpha that has none.
static bool take_masks(const uint32_t header[WORDS], Pixel *pixel) {
    uint32_t size = header[BIT_COUNT], flags = header[PIXEL_FLAGS];
    if (!size || size > 32 || size % 8 || (flags & (IS_PALETTE | IS_YUV)))
        return false;
    pixel->layout->pixel_bytes = (int)size / 8;
    for (int i = 0; i < MAX_CHANNELS; i++) {
        uint32_t mask = header[MASKS + i] & UINT32_MAX >> (32 - size);
        if (!mask || ((flags & IS_LUMINANCE) && (i == 1 || i == 2) && mask == header[MASKS]))
            continue;
        int shift = __builtin_ctz(mask), bits = __builtin_popcount(mask);
        if (mask >> shift != UINT32_MAX >> (32 - bits))
            return false;
        pixel->samples[i] =
            (Sample){flags & IS_SIGNED ? CODE_SNORM : CODE_UNORM, bits, shift, false};
    }
    return true;
}

static bool read_format(const uint32_t header[WORDS], const char *path, Pixel *pixel,
                        Error *error) {
    const char *kind = NULL;
    char name[NAME_SIZE] = "its bit masks";
    uint32_t code = header[FOURCC];
    bool numbered = header[PIXEL_FLAGS] & IS_FOURCC;
    bool misleads = !numbered && take_misleading_masks(header, pixel);
    bool known = !numbered      ? misleads || take_masks(header, pixel)
                 : code == DX10 ? dds_format_of_dxgi(header[DXGI_FORMAT], &pixel->format, &kind)
                                : dds_format_of_fourcc(code, &pixel->format, &kind);
    if (known && (numbered || misleads))
        take_format(pixel);
    char *names = pixel->layout->names;
    for (int i = 0; i < MAX_CHANNELS; i++)
        if (pixel->samples[i].bits) {
            names[pixel->layout->channels] = "RGBA"[i];
            pixel->layout->samples[pixel->layout->channels++] = pixel->samples[i];
        }
    if (numbered && (code == DX10 || code < 256))
        text_format(name, sizeof name, "%s format %u", code == DX10 ? "DXGI" : "Direct3D",
                    code == DX10 ? header[DXGI_FORMAT] : code);
    else if (numbered)
        text_format(name, sizeof name, "%c%c%c%c", code & 127, code >> 8 & 127, code >> 16 & 127,
                    code >> 24 & 127);
    return (known && pixel->layout->channels) ||
           FAIL(error, STATUS_FILE,
                "%s: the DDS is %s (%s), which is not read; save it in an uncompressed format, or "
                "as EXR",
                path, kind ? kind : "of an unknown layout", name);
}

// As halves, the bits of a 16-bit integer buffer are NaN or far from the values of any G-buffer.
static void settle_typeless(FILE *file, RawLayout *layout) {
    enum {
        SAMPLES = 2048,
        THIRTY_SECOND = 0x2800,
        THOUSANDTH = 0x1400,
        ONE = 0x3c00,
        THOUSAND = 0x6400,
        INFINITE = 0x7c00
    };
    int count = 0, plausible = 0, faint = 0, over_one = 0, nans = 0;
    for (int64_t i = 0; i < SAMPLES; i++) {
        uint8_t bytes[2];
        int64_t at = layout->starts[0] + i * layout->height / SAMPLES * layout->row_step +
                     i * 769 % layout->width * layout->pixel_step;
        if (fseeko(file, at, SEEK_SET) != 0 || fread(bytes, sizeof bytes, 1, file) != 1)
            break;
        int size = (bytes[0] | bytes[1] << 8) & 0x7fff;
        count += size > 0 && size < INFINITE - 1;
        nans += size > INFINITE;
        plausible += size >= THIRTY_SECOND && size <= THOUSAND;
        faint += size >= THOUSANDTH && size < THIRTY_SECOND;
        over_one += size > ONE && size <= THOUSAND;
    }
    bool half = !nans && 2 * plausible > count;
    for (int i = 0; half && i < layout->channels; i++)
        layout->samples[i].coding = CODE_FLOAT;
    if (half ? over_one : !nans && 2 * (plausible + faint) > count)
        layout->caveat = half
                             ? "is typeless, and is read as half floats, though it may be 16-bit "
                               "integers; save it with a typed format"
                             : "is typeless, and is read as 16-bit integers, though it may be half "
                               "floats; save it with a typed format";
}

static bool parse(FILE *file, const char *path, RawLayout *layout, Error *error) {
    uint32_t header[WORDS] = {0};
    size_t words = fread(header, sizeof *header, WORDS, file);
    for (int i = 0; i < WORDS; i++)
        header[i] = le32toh(header[i]);
    bool extended = (header[PIXEL_FLAGS] & IS_FOURCC) && header[FOURCC] == DX10;
    size_t length = extended ? WORDS : DXGI_FORMAT;
    Pixel pixel = {.layout = layout};
    if (words < length || header[SIZE] != 124)
        return FAIL(error, STATUS_FILE,
                    "%s: the DDS header is truncated or damaged; save the file again", path);
    if (!image_check_size(path, header[WIDTH], header[HEIGHT], error) ||
        !read_format(header, path, &pixel, error))
        return false;
    layout->width = header[WIDTH];
    layout->height = header[HEIGHT];
    layout->pixel_step = layout->pixel_bytes;
    layout->row_step = layout->width * layout->pixel_bytes;
    for (int i = 0; i < layout->channels; i++)
        layout->starts[i] = (int64_t)(length * sizeof *header);
    // Writers often get the pitch wrong, so it counts only where the file's size bears it out.
    if ((header[FLAGS] & HAS_PITCH) && header[PITCH] > layout->row_step &&
        raw_file_size(file) == layout->starts[0] + header[PITCH] * layout->height)
        layout->row_step = header[PITCH];
    layout->is_srgb = pixel.format.is_srgb;
    if (pixel.format.may_be_half)
        settle_typeless(file, layout);
    if ((header[CAPS2] & IS_CUBE) || ((header[CAPS2] & IS_VOLUME) && header[DEPTH] > 1) ||
        (extended && (header[ARRAY_SIZE] > 1 || (header[MISC] & DX10_CUBE))))
        layout->caveat =
            "has several slices or faces, and only the first is read; save each on its own";
    return true;
}

bool dds_probe(ImageInfo *info, Error *error) {
    return raw_probe((RawCodec){input_open, parse}, info, error);
}

bool dds_read(const ImageInfo *info, const ImageRequest *request, Plane *planes, Error *error) {
    return raw_read((RawCodec){input_open, parse}, info, request, planes, error);
}
