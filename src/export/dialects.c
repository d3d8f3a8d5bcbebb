#include "export/dialects.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "strategy/text/translate.h"

// clang-format off
static const Dialect dialects[] = {
    {.language = LANGUAGE_GLSL,
     .openings = {"#version 430\n", "#version 450\n"},
     .group = "layout(local_size_x = 8, local_size_y = 8) in;\n",
     .translate = translate_to_plain_glsl,
     .sampled = "layout(binding = {binding}) uniform {u}sampler2D {texture};\n",
     .written = "layout(binding = {binding}, {format}) writeonly uniform {u}image2D {texture};\n",
     .read_and_written = "layout(binding = {binding}, {format}) uniform {u}image2D {texture};\n",
     .turn = "layout(binding = {binding}, std140) uniform hr_Turn { ivec2 hr_turn; };\n",
     .fetch = "texelFetch({texture}, {place}, 0){x}",
     .load = "imageLoad({texture}, {place}){x}",
     .filter = "textureLod({texture}, {place}, 0.0){x}",
     .store = "imageStore({texture}, {place}, {widened})",
     .return_size = "return textureSize({texture}, 0);",
     .own_texel = "ivec2 hr_ownTexel; // main sets it\n\n",
     .main = "void main() {\n",
     .thread = "gl_GlobalInvocationID"},

    {.language = LANGUAGE_HLSL,
     .openings = {""},
     .group = "",
     .translate = translate_to_hlsl,
     .sampled = "Texture2D<{element}> {texture} : register(t{binding});\n",
     .written = "RWTexture2D<{element}> {texture} : register(u{binding});\n",
     .read_and_written = "RWTexture2D<{element}> {texture} : register(u{binding});\n",
     .sampler = "SamplerState hr_linearClamp : register(s{binding});\n",
     .turn = "cbuffer hr_Turn : register(b{binding}) { int2 hr_turn; };\n",
     .fetch = "{texture}[{place}]",
     .load = "{texture}[{place}]",
     .filter = "{texture}.SampleLevel(hr_linearClamp, {place}, 0)",
     .store = "{texture}[{place}] = {value}",
     .return_size = "uint width, height;\n"
                    "    {texture}.GetDimensions(width, height);\n"
                    "    return int2(width, height);",
     .own_texel = "static int2 hr_ownTexel; // main sets it\n\n",
     .main = "[numthreads(8, 8, 1)]\n"
             "void main(uint3 hr_thread : SV_DispatchThreadID) {\n",
     .thread = "hr_thread",
     .compiler_note = "// It was ranked as DXC and FXC compile it. glslang differs from them in the\n"
                      "// remainder of a negative number, in sign, and where an int is scaled by a float.\n"},
};
// clang-format on

const Dialect *dialect_of(Language language) {
    const Dialect *dialect = dialects;
    while (dialect->language != language)
        dialect++;
    return dialect;
}

typedef struct {
    const Texture *texture;
    int binding;
    Word place, value;
} Blanks;

static void put_blank(FILE *out, Word name, const Blanks *blanks) {
    const TexelFormat *format = blanks->texture ? &texel_formats[blanks->texture->type] : NULL;
    int length = (int)blanks->value.length;
    if (word_is(name, "binding"))
        fprintf(out, "%d", blanks->binding);
    else if (word_is(name, "place"))
        fprintf(out, "%.*s", (int)blanks->place.length, blanks->place.at);
    else if (!format)
        return;
    else if (word_is(name, "texture"))
        fprintf(out, "hr_%sTexture", blanks->texture->name);
    else if (word_is(name, "format"))
        fputs(format->name, out);
    else if (word_is(name, "element"))
        fputs(format->hlsl_element, out);
    else if (word_is(name, "u"))
        fputs(format->is_integer ? "u" : "", out);
    else if (word_is(name, "x"))
        fputs(format->channels == 1 ? ".x" : "", out);
    else if (word_is(name, "widened") && format->channels == 1)
        fprintf(out, "%svec4(%.*s)", format->is_integer ? "u" : "", length, blanks->value.at);
    else
        fprintf(out, "%.*s", length, blanks->value.at);
}

static void put_pattern(FILE *out, const char *pattern, const Blanks *blanks) {
    for (const char *at = pattern; *at; at++) {
        Word name = word_next(at + 1);
        if (*at == '{' && name.at == at + 1 && name.at[name.length] == '}') {
            put_blank(out, name, blanks);
            at = name.at + name.length;
        } else {
            fputc(*at, out);
        }
    }
}

static void add_stream(Lines *out, TextStream *stream) {
    char *text = stream_close(stream, &(Error){0});
    lines_split(out, text ? text : "", GENERATED);
    free(text);
}

void dialect_add_binding(Lines *out, const char *pattern, const Texture *texture, int binding) {
    TextStream stream;
    if (stream_open(&stream))
        put_pattern(stream.out, pattern, &(Blanks){.texture = texture, .binding = binding});
    add_stream(out, &stream);
}

// The text of the argument after `*separator`, which then moves to the comma or parenthesis after
// it. It is empty if the call has ended.
static Word next_argument(Word *separator) {
    if (word_is(*separator, ")"))
        return (Word){"", 0};
    Word first = word_after(*separator), word = first;
    for (int depth = 0; depth || !word_is_among(word, ", )"); word = word_after(word))
        depth += word_nesting(word);
    *separator = word;
    return (Word){first.at, (size_t)(word.at - first.at)};
}

static const char *pattern_for(const Dialect *dialect, Word call) {
    const char *const patterns[][2] = {{"FETCH", dialect->fetch},
                                       {"LOAD", dialect->load},
                                       {"FILTER", dialect->filter},
                                       {"STORE", dialect->store},
                                       {"RETURN_SIZE", dialect->return_size}};
    for (int i = 0; i < COUNT_OF(patterns); i++)
        if (word_is(call, patterns[i][0]))
            return patterns[i][1];
    return NULL;
}

static void put_code(FILE *out, const Dialect *dialect, const Textures *textures,
                     const char *text) {
    for (Word word = word_next(text); word.length; word = word_next(text)) {
        Word separator = word_after(word);
        const char *pattern = word_is(separator, "(") ? pattern_for(dialect, word) : NULL;
        Blanks blanks = {.texture =
                             pattern ? textures_find(textures, next_argument(&separator)) : NULL};
        fprintf(out, "%.*s", (int)(word.at + (blanks.texture ? 0 : word.length) - text), text);
        text = word.at + word.length;
        if (!blanks.texture)
            continue;
        blanks.place = next_argument(&separator);
        blanks.value = next_argument(&separator);
        put_pattern(out, pattern, &blanks);
        text = separator.at + 1;
    }
    fputs(text, out);
}

void dialect_add_code(const Dialect *dialect, const Textures *textures, Lines *out,
                      const char *glsl) {
    TextStream stream;
    Lines code = {0};
    if (stream_open(&stream))
        put_code(stream.out, dialect, textures, glsl);
    add_stream(&code, &stream);
    dialect->translate(&code);
    lines_move(out, &code);
}
