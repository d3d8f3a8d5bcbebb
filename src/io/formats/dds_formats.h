// The pixel formats that a DDS file can name by number.
#pragma once

#include <stdint.h>

#include "io/formats/samples.h"

typedef struct {
    const char *names;      // its channels, from the lowest bit up; X is unused
    int bits[MAX_CHANNELS]; // of each
    Coding coding;          // of all but a stencil, which is S
    bool may_be_half;       // it is typeless, and the pixels must tell
    bool is_srgb;
} DdsFormat;

// Both are false for a format that is not read, and then give what it is, if that is known.
bool dds_format_of_dxgi(uint32_t number, DdsFormat *format, const char **kind);
bool dds_format_of_fourcc(uint32_t code, DdsFormat *format, const char **kind);
