// Radiance HDR through stb_image, once the file is known to be whole: stb makes up the pixels of a
// truncated one, or never returns.
#include <math.h>
#include <stb/stb_image.h>
#include <stdlib.h>
#include <string.h>

#include "io/formats/codecs.h"
#include "io/input.h"

enum { LINE_SIZE = 1024, COMPONENTS = 4 };

static bool fail_damaged(const char *path, Error *error) {
    return FAIL(error, STATUS_FILE, "%s: the Radiance HDR is truncated or damaged; save it again",
                path);
}

// Each such line of the header tells of a factor by which the pixels have been multiplied.
static double exposure_in(const char *line) {
    static const char key[] = "EXPOSURE=";
    double factor = strncmp(line, key, strlen(key)) == 0 ? strtod(line + strlen(key), NULL) : 1;
    return factor > 1e-30 && factor < 1e30 ? factor : 1;
}

// Leaves the file at the first pixel.
static bool read_size(FILE *file, const char *path, long *width, long *height, double *exposure,
                      Error *error) {
    char line[LINE_SIZE] = "", *rest = NULL, *words[4] = {0};
    bool is_rgb = false;
    while (fgets(line, sizeof line, file) && line[0] != '\n' && strchr(line, '\n')) {
        is_rgb |= strcmp(line, "FORMAT=32-bit_rle_rgbe\n") == 0;
        *exposure = fmin(fmax(*exposure * exposure_in(line), 1e-30), 1e30);
    }
    if (line[0] != '\n' || !fgets(line, sizeof line, file))
        return fail_damaged(path, error);
    for (int i = 0; i < COUNT_OF(words); i++)
        words[i] = strtok_r(i ? NULL : line, " \n", &rest);
    if (!words[3] || !text_to_integer(words[1], height) || !text_to_integer(words[3], width))
        return fail_damaged(path, error);
    return ((is_rgb && strcmp(words[0], "-Y") == 0 && strcmp(words[2], "+X") == 0) ||
            FAIL(error, STATUS_FILE,
                 "%s: only RGBE with its rows from the top (-Y +X) is read; save it so, or as EXR",
                 path)) &&
           image_check_size(path, *width, *height, error);
}

static bool skip(FILE *file, long bytes) {
    return fseek(file, bytes - 1, SEEK_CUR) == 0 && fgetc(file) != EOF;
}

static bool runs_fill(FILE *file, long width) {
    char bytes[128];
    while (width > 0) {
        int code = fgetc(file);
        if (code <= 0 || fread(bytes, code > 128 ? 1 : (size_t)code, 1, file) != 1)
            return false;
        width -= code > 128 ? code - 128 : code;
    }
    return width == 0;
}

static bool rows_are_whole(FILE *file, long width, long height) {
    for (long y = 0; y < height; y++) {
        unsigned char start[COMPONENTS];
        if (fread(start, sizeof start, 1, file) != 1)
            return false;
        if (width < 8 || start[0] != 2 || start[1] != 2 || start[2] >= 128)
            return y == 0 && skip(file, COMPONENTS * (width * height - 1));
        for (int i = 0; i < COMPONENTS; i++)
            if ((start[2] << 8 | start[3]) != width || !runs_fill(file, width))
                return false;
    }
    return true;
}

bool hdr_probe(ImageInfo *info, Error *error) {
    long width = 0, height = 0;
    FILE *file = input_open(info->path, error);
    if (!file)
        return false;
    bool ok = read_size(file, info->path, &width, &height, &(double){1}, error);
    fclose(file);
    return ok && image_describe_plain(info, width, height, 3, SAMPLE_RGBE, error);
}

bool hdr_read(const ImageInfo *info, const ImageRequest *request, Plane *planes, Error *error) {
    long claimed[2] = {0};
    double exposure = 1;
    int width = 0, height = 0, stored = 0;
    FILE *file = input_open(info->path, error);
    if (!file)
        return false;
    bool whole = read_size(file, info->path, &claimed[0], &claimed[1], &exposure, error) &&
                 rows_are_whole(file, claimed[0], claimed[1]);
    float *pixels = whole && fseek(file, 0, SEEK_SET) == 0
                        ? stbi_loadf_from_file(file, &width, &height, &stored, 3)
                        : NULL;
    fclose(file);
    bool ok = pixels && width == info->display.width && height == info->display.height;
    for (int i = 0; ok && i < request->count; i++) {
        const float *value = pixels + request->channels[i];
        for (int y = 0; y < height; y++)
            for (int x = 0; x < width; x++, value += 3)
                plane_row(&planes[i], y)[x] = *value / (float)exposure;
    }
    stbi_image_free(pixels);
    return ok || fail_damaged(info->path, error);
}
