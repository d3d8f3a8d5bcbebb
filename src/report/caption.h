// White text on an 8-bit RGB picture.
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { CAPTION_HEIGHT = 28 };

// `corner` is the caption's first pixel. What does not fit in `width` is left out.
void caption_draw(const char *text, uint8_t *corner, size_t stride, int width);
