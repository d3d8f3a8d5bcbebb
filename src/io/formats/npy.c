// NumPy arrays: height x width, with up to four channels on a last or a first axis.
#include <stdlib.h>
#include <string.h>

#include "io/formats/codecs.h"
#include "io/formats/raw.h"
#include "io/input.h"

enum { LONGEST_HEADER = 4096, MOST_AXES = 8 };

typedef struct {
    int64_t size, step; // the step is in bytes
} Axis;

// What follows a key of the header's dictionary, or "".
static const char *value_of(const char *header, const char *key) {
    const char *at = strstr(header, key);
    return at ? at + strlen(key) + strspn(at + strlen(key), "'\": ") : "";
}

// Bytes and 16-bit words are shares of their range, as in a PNG.
static bool parse_type(const char *type, Sample *sample) {
    if (!type[0] || !strchr("<>|=", type[0]) || !type[1] || !type[2] || !strchr("1248", type[2]) ||
        !strchr("'\"", type[3]))
        return false;
    int bytes = type[2] - '0';
    *sample = (Sample){.bits = 8 * bytes, .big_endian = type[0] == '>'};
    sample->coding = type[1] == 'f'                 ? CODE_FLOAT
                     : type[1] == 'i'               ? CODE_SINT
                     : type[1] == 'u' && bytes <= 2 ? CODE_UNORM
                                                    : CODE_UINT;
    return strchr("iub", type[1]) || (type[1] == 'f' && bytes > 1);
}

// Returns the number of axes, without those of size 1 that an image can spare; 0 if it is damaged.
static int parse_shape(const char *text, bool by_columns, int bytes, Axis axes[MOST_AXES]) {
    int count = 0;
    if (*text++ != '(')
        return 0;
    for (char *end = NULL; *text != ')'; text = end + strspn(end, "L, ")) {
        long long size = strtoll(text, &end, 10);
        if (end == text || count == MOST_AXES || size < 0 || size > INT32_MAX)
            return 0;
        axes[count++].size = size;
    }
    while (count > 2 && (axes[count - 1].size == 1 || axes[0].size == 1)) {
        count--;
        if (axes[count].size != 1)
            memmove(axes, axes + 1, (size_t)count * sizeof *axes);
    }
    double step = bytes;
    for (int i = 0; i < count; i++) {
        Axis *axis = &axes[by_columns ? i : count - 1 - i];
        axis->step = step < 1e15 ? (int64_t)step : 0; // such a size is refused
        step *= (double)axis->size;
    }
    return count;
}

static bool read_header(FILE *file, char header[LONGEST_HEADER + 1]) {
    uint8_t start[12] = {0};
    if (fread(start, 10, 1, file) != 1 || memcmp(start + 1, "NUMPY", 5) != 0 ||
        (start[6] > 1 && fread(start + 10, 2, 1, file) != 1))
        return false;
    size_t length =
        start[8] | (size_t)start[9] << 8 | (size_t)start[10] << 16 | (size_t)start[11] << 24;
    return length <= LONGEST_HEADER && fread(header, length, 1, file) == 1;
}

static bool parse(FILE *file, const char *path, RawLayout *layout, Error *error) {
    char header[LONGEST_HEADER + 1] = "";
    Sample sample;
    Axis axes[MOST_AXES] = {0}, channels = {1, 0};
    if (!read_header(file, header))
        return FAIL(error, STATUS_FILE,
                    "%s: the NumPy header is truncated or damaged; save the file again", path);
    if (!parse_type(value_of(header, "descr"), &sample))
        return FAIL(error, STATUS_FILE,
                    "%s: the array does not hold plain numbers; save it with astype('float32')",
                    path);
    int count = parse_shape(value_of(header, "shape"), *value_of(header, "fortran_order") == 'T',
                            sample.bits / 8, axes);
    bool channels_first = count == 3 && axes[2].size > MAX_CHANNELS;
    if (count == 3)
        channels = axes[channels_first ? 0 : 2];
    if (count < 2 || count > 3 || channels.size < 1 || channels.size > MAX_CHANNELS)
        return FAIL(error, STATUS_FILE,
                    "%s: the array's shape is not an image's; save it as (height, width) or "
                    "(height, width, 1 to 4)",
                    path);
    Axis rows = axes[channels_first], columns = axes[channels_first + 1];
    if (!image_check_size(path, columns.size, rows.size, error))
        return false;
    *layout = (RawLayout){columns.size,          rows.size,
                          (int)channels.size,    .pixel_step = columns.step,
                          .row_step = rows.step, .pixel_bytes = sample.bits / 8};
    if (channels.size == 2)
        strcpy(layout->names, "RG");
    for (int i = 0; i < layout->channels; i++) {
        layout->samples[i] = sample;
        layout->starts[i] = ftello(file) + i * channels.step;
    }
    return true;
}

bool npy_probe(ImageInfo *info, Error *error) {
    return raw_probe((RawCodec){input_open, parse}, info, error);
}

bool npy_read(const ImageInfo *info, const ImageRequest *request, Plane *planes, Error *error) {
    return raw_read((RawCodec){input_open, parse}, info, request, planes, error);
}

bool npz_probe(ImageInfo *info, Error *error) {
    return raw_probe((RawCodec){npz_open, parse}, info, error);
}

bool npz_read(const ImageInfo *info, const ImageRequest *request, Plane *planes, Error *error) {
    return raw_read((RawCodec){npz_open, parse}, info, request, planes, error);
}
