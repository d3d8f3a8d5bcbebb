#include "export/runner/texels.h"

#include <string.h>

#include "io/formats/samples.h"

size_t texels_size(const TexelLayout *layout) {
    return (size_t)layout->width * (size_t)layout->height * (size_t)texel_bytes(layout->format);
}

void texels_scramble(const TexelLayout *layout, void *texels) {
    enum { FINITE_IN_EVERY_FORMAT = 0x3b };
    memset(texels, FINITE_IN_EVERY_FORMAT, texels_size(layout));
}

static Sample sample_of(const TexelFormat *format, int channel) {
    static const Coding codings[] = {[TEXELS_UNORM] = CODE_UNORM,
                                     [TEXELS_SNORM] = CODE_SNORM,
                                     [TEXELS_FLOAT] = CODE_FLOAT,
                                     [TEXELS_UINT] = CODE_UINT};
    return (Sample){codings[format->kind], format->bits, .shift = channel * format->bits};
}

// In bytes, where the frame's row y from the top starts.
static size_t offset_of(const TexelLayout *layout, int y) {
    const Window *frame = &layout->frame;
    int row = frame->y + (layout->bottom_up ? frame->height - 1 - y : y);
    return ((size_t)row * (size_t)layout->width + (size_t)frame->x) *
           (size_t)texel_bytes(layout->format);
}

void texels_put(const TexelLayout *layout, const Plane *planes, int count, void *texels) {
    const TexelFormat *format = layout->format;
    for (int y = 0; y < layout->frame.height; y++)
        for (int c = 0; c < min_int(count, format->channels); c++)
            samples_pack(plane_row(&planes[c], y), layout->frame.width, sample_of(format, c),
                         (uint8_t *)texels + offset_of(layout, y), (size_t)texel_bytes(format));
}

bool texels_get(const TexelLayout *layout, const void *texels, Plane *planes, int count,
                Error *error) {
    const TexelFormat *format = layout->format;
    for (int c = 0; c < count; c++) {
        if (!plane_resize(&planes[c], layout->frame.width, layout->frame.height, error))
            return false;
        for (int y = 0; y < layout->frame.height; y++)
            samples_unpack((const uint8_t *)texels + offset_of(layout, y),
                           (size_t)texel_bytes(format), layout->frame.width, sample_of(format, c),
                           &(ImageRequest){.keep_integers = true}, plane_row(&planes[c], y));
        plane_pad(&planes[c]);
    }
    return true;
}
