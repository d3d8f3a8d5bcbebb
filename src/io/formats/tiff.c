// The first page of a TIFF as data, through libtiff.
#include <stdlib.h>
#include <tiffio.h>

#include "io/formats/codecs.h"
#include "io/formats/samples.h"

typedef struct {
    TIFF *file;
    const char *path;
    char complaint[NAME_SIZE];
    uint32_t width, height, piece_width, piece_height; // a piece is a tile or a strip
    uint16_t channels, planar, orientation, colours;
    Sample sample;
} Tiff;

__attribute__((format(printf, 4, 0))) static int keep_complaint(TIFF *file, void *complaint,
                                                                const char *module,
                                                                const char *format,
                                                                va_list values) {
    (void)file, (void)module;
    if (complaint && !*(char *)complaint)
        vsnprintf(complaint, NAME_SIZE, format, values);
    return 1;
}

static bool fail_damaged(const Tiff *tiff, Error *error) {
    return FAIL(error, STATUS_FILE, "%s: the TIFF is truncated or damaged; save it again (%s)",
                tiff->path,
                tiff->complaint[0] ? tiff->complaint : "its pieces do not fit its size");
}

static bool refuse_colours(const Tiff *tiff, Error *error) {
    static const struct {
        uint16_t model;
        const char *name;
    } models[] = {{PHOTOMETRIC_PALETTE, "a palette"},
                  {PHOTOMETRIC_MASK, "a transparency mask"},
                  {PHOTOMETRIC_SEPARATED, "CMYK"},
                  {PHOTOMETRIC_YCBCR, "YCbCr"},
                  {PHOTOMETRIC_CIELAB, "CIE L*a*b*"},
                  {PHOTOMETRIC_ICCLAB, "ICC L*a*b*"},
                  {PHOTOMETRIC_ITULAB, "ITU L*a*b*"},
                  {PHOTOMETRIC_CFA, "a camera's mosaic"},
                  {PHOTOMETRIC_LOGL, "LogL luminance"},
                  {PHOTOMETRIC_LOGLUV, "LogLuv"},
                  {PHOTOMETRIC_MINISWHITE, "grey with 0 for white, in numbers that have no range"}};
    const char *name = "an unknown model";
    for (int i = 0; i < COUNT_OF(models); i++)
        name = models[i].model == tiff->colours ? models[i].name : name;
    return FAIL(
        error, STATUS_FILE,
        "%s: the TIFF's colours are stored as %s, which is not read; save it as grey with 0 "
        "for black, or as RGB or RGBA",
        tiff->path, name);
}

// Integers of up to 16 bits are shares of their range.
static Coding coding_of(uint16_t format, uint16_t bits) {
    if (format == SAMPLEFORMAT_IEEEFP)
        return CODE_FLOAT;
    if (format == SAMPLEFORMAT_INT)
        return bits <= 16 ? CODE_SNORM : CODE_SINT;
    return bits <= 16 ? CODE_UNORM : CODE_UINT;
}

static bool read_tags(Tiff *tiff, Error *error) {
    uint16_t bits = 0, format = 0;
    tiff->colours = PHOTOMETRIC_MINISBLACK;
    TIFFGetField(tiff->file, TIFFTAG_IMAGEWIDTH, &tiff->width);
    TIFFGetField(tiff->file, TIFFTAG_IMAGELENGTH, &tiff->height);
    TIFFGetField(tiff->file, TIFFTAG_PHOTOMETRIC, &tiff->colours);
    TIFFGetFieldDefaulted(tiff->file, TIFFTAG_SAMPLESPERPIXEL, &tiff->channels);
    TIFFGetFieldDefaulted(tiff->file, TIFFTAG_PLANARCONFIG, &tiff->planar);
    TIFFGetFieldDefaulted(tiff->file, TIFFTAG_ORIENTATION, &tiff->orientation);
    TIFFGetFieldDefaulted(tiff->file, TIFFTAG_BITSPERSAMPLE, &bits);
    TIFFGetFieldDefaulted(tiff->file, TIFFTAG_SAMPLEFORMAT, &format);
    tiff->piece_width = tiff->width;
    if (TIFFIsTiled(tiff->file)) {
        TIFFGetField(tiff->file, TIFFTAG_TILEWIDTH, &tiff->piece_width);
        TIFFGetField(tiff->file, TIFFTAG_TILELENGTH, &tiff->piece_height);
    } else {
        TIFFGetFieldDefaulted(tiff->file, TIFFTAG_ROWSPERSTRIP, &tiff->piece_height);
        tiff->piece_height = tiff->piece_height < tiff->height ? tiff->piece_height : tiff->height;
    }
    tiff->sample = (Sample){coding_of(format, bits), bits, 0, BYTE_ORDER == BIG_ENDIAN};
    if (tiff->colours > PHOTOMETRIC_RGB ||
        (tiff->colours == PHOTOMETRIC_MINISWHITE && tiff->sample.coding != CODE_UNORM))
        return refuse_colours(tiff, error);
    bool plain =
        (bits == 16 || bits == 32 || bits == 64 || (bits == 8 && format != SAMPLEFORMAT_IEEEFP)) &&
        format <= SAMPLEFORMAT_VOID && tiff->channels >= 1 && tiff->channels <= MAX_CHANNELS &&
        (tiff->orientation == ORIENTATION_TOPLEFT || tiff->orientation == ORIENTATION_BOTLEFT);
    return image_check_size(tiff->path, tiff->width, tiff->height, error) &&
           image_check_size(tiff->path, tiff->piece_width, tiff->piece_height, error) &&
           (plain ||
            FAIL(error, STATUS_FILE,
                 "%s: the TIFF has %d channels of %d bits and orientation %d, "
                 "which is not read; save it upright, as grey, RGB or RGBA of 8 to 64 bits",
                 tiff->path, tiff->channels, bits, tiff->orientation));
}

// Close it either way.
static bool tiff_open(Tiff *tiff, const char *path, Error *error) {
    *tiff = (Tiff){.path = path};
    TIFFOpenOptions *options = TIFFOpenOptionsAlloc();
    if (!options)
        return FAIL_MEMORY(error);
    TIFFOpenOptionsSetMaxSingleMemAlloc(options, (tmsize_t)MAX_IMAGE_PIXELS * 32);
    TIFFOpenOptionsSetErrorHandlerExtR(options, keep_complaint, tiff->complaint);
    TIFFOpenOptionsSetWarningHandlerExtR(options, keep_complaint, NULL);
    tiff->file = TIFFOpenExt(path, "rm", options);
    TIFFOpenOptionsFree(options);
    return tiff->file ? read_tags(tiff, error) : fail_damaged(tiff, error);
}

static void tiff_close(const Tiff *tiff) {
    if (tiff->file)
        TIFFClose(tiff->file);
}

bool tiff_probe(ImageInfo *info, Error *error) {
    Tiff tiff;
    bool ok = tiff_open(&tiff, info->path, error) &&
              image_describe_plain(info, tiff.width, tiff.height, tiff.channels,
                                   sample_type(tiff.sample), error);
    uint16_t compression = COMPRESSION_NONE;
    uint32_t next = 0;
    if (ok && TIFFGetField(tiff.file, TIFFTAG_COMPRESSION, &compression) &&
        compression != COMPRESSION_NONE)
        info->parts->compression = compression == COMPRESSION_LZW             ? "lzw"
                                   : compression == COMPRESSION_ADOBE_DEFLATE ? "zip"
                                                                              : "other";
    if (ok && !TIFFLastDirectory(tiff.file) && TIFFReadDirectory(tiff.file) &&
        TIFFGetField(tiff.file, TIFFTAG_IMAGEWIDTH, &next) &&
        next >= tiff.width) // and so no mip level
        info->caveat = "has several pages, and only the first is read; save each on its own";
    tiff_close(&tiff);
    return ok;
}

typedef struct {
    const Tiff *tiff;
    const ImageRequest *request;
    Plane *planes;
    uint8_t *bytes;
    size_t step, size; // of a pixel and of a piece, in bytes
} Pieces;

static bool read_piece(const Pieces *pieces, uint32_t left, uint32_t top) {
    const Tiff *tiff = pieces->tiff;
    bool apart = tiff->planar == PLANARCONFIG_SEPARATE;
    int rows = min_int((int)tiff->piece_height, (int)(tiff->height - top));
    size_t row_bytes = pieces->step * tiff->piece_width;
    for (int i = 0; i < pieces->request->count; i++) {
        int channel = pieces->request->channels[i];
        uint16_t plane = apart ? (uint16_t)channel : 0;
        tmsize_t size = (tmsize_t)pieces->size;
        if (apart || i == 0)
            size = TIFFIsTiled(tiff->file)
                       ? TIFFReadEncodedTile(tiff->file,
                                             TIFFComputeTile(tiff->file, left, top, 0, plane),
                                             pieces->bytes, size)
                       : TIFFReadEncodedStrip(tiff->file, TIFFComputeStrip(tiff->file, top, plane),
                                              pieces->bytes, size);
        if (size < (tmsize_t)row_bytes * rows)
            return false;
        Sample sample = tiff->sample;
        sample.shift = apart ? 0 : channel * sample.bits;
        for (int y = 0; y < rows; y++)
            samples_unpack(pieces->bytes + (size_t)y * row_bytes, pieces->step,
                           min_int((int)tiff->piece_width, (int)(tiff->width - left)), sample,
                           pieces->request, plane_row(&pieces->planes[i], (int)top + y) + left);
    }
    return true;
}

static void invert(Plane *plane) {
    for (int y = 0; y < plane->height; y++)
        for (int x = 0; x < plane->width; x++)
            plane_row(plane, y)[x] = 1 - plane_row(plane, y)[x];
}

bool tiff_read(const ImageInfo *info, const ImageRequest *request, Plane *planes, Error *error) {
    Tiff tiff;
    Pieces pieces = {&tiff, request, .planes = planes};
    bool ok = tiff_open(&tiff, info->path, error) && (int)tiff.width == info->display.width &&
              (int)tiff.height == info->display.height && tiff.channels == info->channel_count;
    pieces.step =
        (size_t)(tiff.sample.bits / 8) * (tiff.planar == PLANARCONFIG_SEPARATE ? 1 : tiff.channels);
    pieces.size = pieces.step * tiff.piece_width * tiff.piece_height;
    ok = ok && (pieces.bytes = calloc(pieces.size, 1));
    for (uint32_t top = 0; ok && top < tiff.height; top += tiff.piece_height)
        for (uint32_t left = 0; ok && left < tiff.width; left += tiff.piece_width)
            ok = read_piece(&pieces, left, top);
    for (int i = 0; ok && tiff.orientation == ORIENTATION_BOTLEFT && i < request->count; i++)
        plane_flip_vertically(&planes[i]);
    for (int i = 0; ok && tiff.colours == PHOTOMETRIC_MINISWHITE && i < request->count; i++)
        if (request->channels[i] == 0) // any other is an alpha
            invert(&planes[i]);
    free(pieces.bytes);
    tiff_close(&tiff);
    return ok || fail_damaged(&tiff, error);
}
