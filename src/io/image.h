// Reads image files as planes of numbers, with no colour handling.
#pragma once

#include "base/path.h"
#include "base/plane.h"

// One plane then fits the least storage-buffer range that Vulkan allows, and a frame a 2 GiB heap.
enum { MAX_IMAGE_SIDE = 16384, MAX_IMAGE_PIXELS = 7680 * 4320 };

#define IMAGE_FORMATS "EXR, PNG, PFM, DDS, TIFF, HDR or NumPy"

enum { MAX_REQUEST = 32 }; // channels read in one pass

typedef enum {
    FORMAT_EXR,
    FORMAT_PNG,
    FORMAT_PFM,
    FORMAT_DDS,
    FORMAT_TIFF,
    FORMAT_HDR,
    FORMAT_NPY,
    FORMAT_NPZ
} ImageFormat;
typedef enum {
    SAMPLE_UINT8,
    SAMPLE_UINT16,
    SAMPLE_UINT32,
    SAMPLE_HALF,
    SAMPLE_FLOAT,
    SAMPLE_UINT24,
    SAMPLE_INT,
    SAMPLE_RGBE
} SampleType;

typedef struct {
    char name[NAME_SIZE]; // empty in a file that names no parts
    const char *compression;
    Window data;
    bool tiled, deep;
} ImagePart;

typedef struct {
    char name[NAME_SIZE];
    char view[NAME_SIZE]; // empty outside stereo files
    int part;
    SampleType type;
    bool subsampled;
} ImageChannel;

typedef struct {
    char path[PATH_SIZE];
    ImageFormat format;
    Window display; // the size of every plane read
    char default_view[NAME_SIZE];
    ImagePart *parts;
    ImageChannel *channels;
    int part_count, channel_count;
    const char *caveat; // what to warn of after the file's name, or null
    bool is_srgb;       // its format says so
} ImageInfo;

typedef struct {
    int count;
    int channels[MAX_REQUEST]; // indices into ImageInfo.channels
    float missing;             // the value of pixels outside the data window
    bool keep_integers;        // 32-bit integers keep their bits, for IDs
    bool upside_down;
    Window crop;        // after it is flipped vertically; all zero for the whole
    bool removes_srgb;  // except from an alpha channel
    float inverts_from; // unless it is 0, each value is then subtracted from this
} ImageRequest;

// Reads the header alone. Free `info` whether or not this succeeds.
bool image_probe(const char *path, ImageInfo *info, Error *error);
void image_info_free(ImageInfo *info);

// Fills request->count planes, padding included.
bool image_read(const ImageInfo *info, const ImageRequest *request, Plane *planes, Error *error);

// Removes the sRGB curve from a value, or adds it.
float srgb_to_linear(float value);
float srgb_from_linear(float value);

// "WxH+X+Y" or "WxH".
bool image_parse_crop(const char *text, Window *crop);

bool image_has_extension(const char *path);

// Of a format that debuggers save, and that is refused by name.
bool image_has_refused_extension(const char *path);

const char *image_format_name(ImageFormat format);
const char *sample_type_name(SampleType type);
