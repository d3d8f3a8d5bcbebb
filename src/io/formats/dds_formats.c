#include "io/formats/dds_formats.h"

#include <string.h>

// DXGI_FORMAT numbers come in families of one layout. `codings` has a letter for each number:
// Float, Unorm, signed Norm, unsigned Integer, Signed integer, shared Exponent, or Typeless with
// halves possible. Other typeless formats take their family's usual coding.
static const struct {
    uint32_t first;
    const char *codings, *names;
    int bits[MAX_CHANNELS];
} families[] = {
    {1, "FFIS", "RGBA", {32, 32, 32, 32}},
    {5, "FFIS", "RGB", {32, 32, 32}},
    {9, "TFUINS", "RGBA", {16, 16, 16, 16}},
    {15, "FFIS", "RG", {32, 32}},
    {19, "FFFF", "RSX", {32, 8, 24}},
    {23, "UUI", "RGBA", {10, 10, 10, 2}},
    {26, "F", "RGB", {11, 11, 10}},
    {27, "UUUINS", "RGBA", {8, 8, 8, 8}},
    {33, "TFUINS", "RG", {16, 16}},
    {39, "FFFIS", "R", {32}},
    {44, "UUUU", "RS", {24, 8}},
    {48, "UUINS", "RG", {8, 8}},
    {53, "TFUUINS", "R", {16}},
    {60, "UUINS", "R", {8}},
    {65, "U", "A", {8}},
    {67, "E", "RGBX", {9, 9, 9, 5}},
    {85, "U", "BGR", {5, 6, 5}},
    {86, "U", "BGRA", {5, 5, 5, 1}},
    {87, "U", "BGRA", {8, 8, 8, 8}},
    {88, "U", "BGRX", {8, 8, 8, 8}},
    {90, "UU", "BGRA", {8, 8, 8, 8}},
    {92, "UU", "BGRX", {8, 8, 8, 8}},
    {115, "U", "BGRA", {4, 4, 4, 4}},
    {191, "U", "ABGR", {4, 4, 4, 4}},
};

static const char *kind_of_dxgi(uint32_t number) {
    static const char *const blocks[] = {"block-compressed (BC1)", "block-compressed (BC2)",
                                         "block-compressed (BC3)", "block-compressed (BC4)",
                                         "block-compressed (BC5)", "block-compressed (BC6H)",
                                         "block-compressed (BC7)"};
    if ((number >= 70 && number <= 84) || (number >= 94 && number <= 99))
        return blocks[number <= 84 ? (number - 70) / 3 : 5 + (number - 94) / 3];
    if (number >= 133 && number <= 187)
        return "block-compressed (ASTC)";
    return number == 68 || number == 69 || (number >= 100 && number <= 114) ? "a video format"
                                                                            : NULL;
}

bool dds_format_of_dxgi(uint32_t number, DdsFormat *format, const char **kind) {
    enum { RGBA8_SRGB = 29, BGRA8_SRGB = 91, BGRX8_SRGB = 93 };
    static const char letters[] = "UNISFE"; // in the order of Coding
    for (int i = 0; i < COUNT_OF(families); i++) {
        if (number - families[i].first >= strlen(families[i].codings))
            continue;
        const char *letter = strchr(letters, families[i].codings[number - families[i].first]);
        *format = (DdsFormat){
            families[i].names, .coding = letter ? (Coding)(letter - letters) : CODE_UNORM,
            .may_be_half = !letter,
            .is_srgb = number == RGBA8_SRGB || number == BGRA8_SRGB || number == BGRX8_SRGB};
        memcpy(format->bits, families[i].bits, sizeof format->bits);
        return true;
    }
    *kind = kind_of_dxgi(number);
    return false;
}

bool dds_format_of_fourcc(uint32_t code, DdsFormat *format, const char **kind) {
    // Direct3D 9's numbers, with DXGI's for the same layout or else a layout of their own.
    static const struct {
        uint32_t code, dxgi;
        DdsFormat own;
    } known[] = {{36, .dxgi = 11},
                 {110, .dxgi = 13},
                 {111, .dxgi = 54},
                 {112, .dxgi = 34},
                 {113, .dxgi = 10},
                 {114, .dxgi = 41},
                 {115, .dxgi = 16},
                 {116, .dxgi = 2},
                 {117, .dxgi = 51},
                 {70, .dxgi = 55},
                 {80, .dxgi = 55},
                 {81, .dxgi = 56},
                 {82, .dxgi = 40},
                 {71, .own = {"R", {32}, .coding = CODE_UNORM}},
                 {84, .own = {"R", {32}, .coding = CODE_UNORM}},
                 {73, .own = {"SR", {1, 15}, .coding = CODE_UNORM}},
                 {75, .own = {"SR", {8, 24}, .coding = CODE_UNORM}},
                 {77, .own = {"XR", {8, 24}, .coding = CODE_UNORM}},
                 {79, .own = {"SXR", {4, 4, 24}, .coding = CODE_UNORM}}};
    static const char *const blocks[] = {"DXT", "ATI", "BC4", "BC5", "ETC", "AST"};
    const char letters[] = {(char)code, (char)(code >> 8), (char)(code >> 16), '\0'};
    for (int i = 0; i < COUNT_OF(known); i++)
        if (known[i].code == code) {
            *format = known[i].own;
            return !known[i].dxgi || dds_format_of_dxgi(known[i].dxgi, format, kind);
        }
    for (int i = 0; i < COUNT_OF(blocks); i++)
        if (strcmp(letters, blocks[i]) == 0)
            *kind = "block-compressed";
    return false;
}
