#include "report/caption.h"

#include <string.h>

#include <stb/stb_easy_font.h>

#include "base/path.h"
#include "base/plane.h"

enum { ZOOM = 2 };

// The font has only ASCII, and comes as rectangles, each of four corners of four floats.
void caption_draw(const char *text, uint8_t *corner, size_t stride, int width) {
    char ascii[NAME_SIZE];
    float boxes[1024][16];
    text_format(ascii, sizeof ascii, "%s", text);
    for (char *letter = ascii; *letter; letter++)
        if (*letter < ' ' || *letter > '~')
            *letter = '?';
    int count = stb_easy_font_print(0, 2, ascii, NULL, boxes, sizeof boxes);
    for (int i = 0; i < count; i++)
        for (int y = ZOOM * (int)boxes[i][1]; y < min_int(ZOOM * (int)boxes[i][9], CAPTION_HEIGHT);
             y++)
            for (int x = ZOOM * (int)boxes[i][0]; x < min_int(ZOOM * (int)boxes[i][8], width); x++)
                memset(corner + (size_t)y * stride + 3 * (size_t)x, 255, 3);
}
