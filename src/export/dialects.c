#include "export/dialects.h"

#include <stdlib.h>

#include "base/memory.h"
#include "strategy/text/translate.h"

// clang-format off
#define ALL_GLSL \
    .fetch = "texelFetch({name}, {place}, 0){used}", \
    .load = "imageLoad({name}, {place}){used}", \
    .filter = "textureLod({name}, {place}, 0.0){used}", \
    .return_size = "return textureSize({name}, 0);", \
    .return_image_size = "return imageSize({name});", \
    .global = "", .shared = "shared ", .barrier = "barrier()", \
    .main_heading = "void main() {\n", .main_ending = "}\n"
#define GLSL_COMPUTE ALL_GLSL, \
    .stage = SHADER_COMPUTE, \
    .group_size = "layout(local_size_x = {{group_side}}, local_size_y = {{group_side}}) in;\n", \
    .store = "imageStore({name}, {place}, {vec4})", \
    .thread = "gl_GlobalInvocationID", .group = "gl_WorkGroupID", \
    .index_in_group = "gl_LocalInvocationIndex"
#define GLSL_FRAGMENT ALL_GLSL, \
    .stage = SHADER_FRAGMENT, .group_size = "", .store = "{name} = {vec4}", .thread = "gl_FragCoord"

#define RENDER_TARGET "layout(location = {binding}) out {u}vec4 {name};\n"
#define NUMBERED_BLOCK "layout(binding = {binding}, std140) uniform {name} { {member} };\n"
#define ESSL_PRECISION "precision highp float;\nprecision highp int;\n"

#define HLSL_SIZE "uint width, height;\n" \
                  "    {name}.GetDimensions(width, height);\n" \
                  "    return int2(width, height);"
#define HLSL_BINDINGS(written) { \
    [ACCESS_READ] = "Texture2D<{element}> {name} : register(t{binding});\n", \
    [ACCESS_WRITE] = (written), [ACCESS_READ_WRITE] = (written), \
    [ACCESS_SAMPLER] = "SamplerState {name} : register(s{binding});\n", \
    [ACCESS_CONSTANTS] = "cbuffer {name} : register(b{binding}) { {member} };\n"}
#define ALL_HLSL \
    .language = LANGUAGE_HLSL, .openings = {""}, .translate = translate_to_hlsl, \
    .fetch = "{name}[{place}]{narrowed}", .load = "{name}[{place}]{narrowed}", \
    .filter = "{name}.SampleLevel(hr_linearClamp, {place}, 0){narrowed}", \
    .return_size = HLSL_SIZE, .return_image_size = HLSL_SIZE, \
    .global = "static ", .shared = "groupshared ", .barrier = "GroupMemoryBarrierWithGroupSync()", \
    .group_size = "", \
    .compiler_note = "// It was ranked as DXC and FXC compile it. glslang differs from them in the\n" \
                     "// remainder of a negative number, in sign, and where an int is scaled by a float.\n"

static const Dialect dialects[] = {
    {GLSL_COMPUTE, .language = LANGUAGE_GLSL, .translate = translate_to_plain_glsl,
     .openings = {"#version 430\n", "#version 450\n"},
     .bindings = {
         [ACCESS_READ] = "layout(binding = {binding}) uniform {u}sampler2D {name};\n",
         [ACCESS_WRITE] = "layout(binding = {binding}, {format}) writeonly uniform {u}image2D {name};\n",
         [ACCESS_READ_WRITE] = "layout(binding = {binding}, {format}) uniform {u}image2D {name};\n",
         [ACCESS_CONSTANTS] = NUMBERED_BLOCK}},

    {GLSL_FRAGMENT, .language = LANGUAGE_GLSL, .translate = translate_to_plain_glsl,
     .openings = {"#version 420\n", "#version 450\n"},
     .bindings = {
         [ACCESS_READ] = "layout(binding = {binding}) uniform {u}sampler2D {name};\n",
         [ACCESS_WRITE] = RENDER_TARGET,
         [ACCESS_CONSTANTS] = NUMBERED_BLOCK}},

    {GLSL_COMPUTE, .language = LANGUAGE_ESSL, .translate = translate_to_essl,
     .openings = {"#version 310 es\n" ESSL_PRECISION},
     .bindings = {
         [ACCESS_READ] = "layout(binding = {binding}) uniform highp {u}sampler2D {name};\n",
         [ACCESS_WRITE] = "layout(binding = {binding}, {format}) writeonly uniform highp {u}image2D {name};\n",
         [ACCESS_READ_WRITE] = "layout(binding = {binding}, {format}) uniform highp {u}image2D {name};\n",
         [ACCESS_CONSTANTS] = NUMBERED_BLOCK}},

    // OpenGL ES 3.0 binds by name alone.
    {GLSL_FRAGMENT, .language = LANGUAGE_ESSL, .translate = translate_to_essl,
     .openings = {"#version 300 es\n" ESSL_PRECISION},
     .bindings = {
         [ACCESS_READ] = "uniform highp {u}sampler2D {name};\n",
         [ACCESS_WRITE] = RENDER_TARGET,
         [ACCESS_CONSTANTS] = "layout(std140) uniform {name} { {member} };\n"}},

    {ALL_HLSL, .stage = SHADER_COMPUTE,
     .bindings = HLSL_BINDINGS("RWTexture2D<{unorm}{element}> {name} : register(u{binding});\n"),
     .packed_image = "#if defined(__spirv__) // Vulkan wants the format, and DXC and glslc spell it differently\n"
                     "[[vk::image_format(\"{format}\")]]\n"
                     "#elif defined(VULKAN)\n"
                     "[[spv::format_{format}]] [[spv::nonreadable]]\n"
                     "#endif\n",
     .store = "{name}[{place}] = {value}",
     .main_heading = "[numthreads({{group_side}}, {{group_side}}, 1)]\n"
                     "@if tiled\n"
                     "void main(uint3 hr_thread : SV_DispatchThreadID, uint3 hr_group : SV_GroupID,\n"
                     "          uint hr_inGroup : SV_GroupIndex) {\n"
                     "@else\n"
                     "void main(uint3 hr_thread : SV_DispatchThreadID) {\n"
                     "@endif\n",
     .main_ending = "}\n",
     .thread = "hr_thread", .group = "hr_group", .index_in_group = "hr_inGroup"},

    {ALL_HLSL, .stage = SHADER_FRAGMENT,
     .bindings = HLSL_BINDINGS("    {element} {name} : SV_Target{binding};\n"),
     .before_written = "struct hr_Targets {\n",
     .after_written = "};\nstatic hr_Targets hr_targets;\n",
     .store = "hr_targets.{name} = {value}",
     .main_heading = "hr_Targets main(float4 hr_position : SV_Position) {\n",
     .main_ending = "    return hr_targets;\n}\n",
     .thread = "hr_position"},
};
// clang-format on

const Dialect *dialect_of(const ExportForm *form) {
    const Dialect *dialect = dialects;
    while (dialect->language != form->language || dialect->stage != form->stage)
        dialect++;
    return dialect;
}

const char *dialect_float_type(int channels) {
    static const char *const types[] = {"float", "vec2", "vec3", "vec4"};
    return types[channels - 1];
}

typedef struct {
    BindingPlace binding;
    Word place, value;
} Slots;

// With zeros for the channels that it lacks, but an opaque alpha.
static void put_widened(FILE *out, Word value, const Texture *texture, int channels) {
    const char *u = texture->format->kind == TEXELS_UINT ? "u" : "";
    if (texture->channels == channels) {
        fprintf(out, "%.*s", (int)value.length, value.at);
        return;
    }
    fprintf(out, "%svec%d(%.*s", u, channels, (int)value.length, value.at);
    for (int c = texture->channels; c < channels; c++)
        fprintf(out, ", %d%s", c == 3, u[0] ? u : ".0");
    fputc(')', out);
}

static void put_texture_slot(FILE *out, Word name, const Texture *texture, Word value) {
    const TexelFormat *format = texture->format;
    bool is_integer = format->kind == TEXELS_UINT;
    int fetched = word_is(name, "used") ? 4 : format->channels;
    if (word_is(name, "format"))
        fputs(format->name, out);
    else if (word_is(name, "element"))
        fprintf(out, "%s%.0d", is_integer ? "uint" : "float",
                format->channels > 1 ? format->channels : 0);
    else if (word_is(name, "u"))
        fputs(is_integer ? "u" : "", out);
    else if (word_is(name, "unorm"))
        fputs(format->kind == TEXELS_UNORM ? "unorm " : "", out);
    else if (word_is_among(name, "used narrowed"))
        fprintf(out, "%.*s", texture->channels < fetched ? texture->channels + 1 : 0, ".xyz");
    else
        put_widened(out, value, texture, word_is(name, "vec4") ? 4 : format->channels);
}

static void put_slot(FILE *out, Word name, const Slots *slots) {
    if (word_is(name, "name"))
        fputs(slots->binding.name, out);
    else if (word_is(name, "binding"))
        fprintf(out, "%d", slots->binding.number);
    else if (word_is(name, "member"))
        fputs(slots->binding.member, out);
    else if (word_is(name, "place"))
        fprintf(out, "%.*s", (int)slots->place.length, slots->place.at);
    else if (slots->binding.texture)
        put_texture_slot(out, name, slots->binding.texture, slots->value);
}

static void put_pattern(FILE *out, const char *pattern, const Slots *slots) {
    for (const char *at = pattern; *at; at++) {
        Word name = word_next(at + 1);
        if (*at == '{' && name.at == at + 1 && name.at[name.length] == '}') {
            put_slot(out, name, slots);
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

void dialect_add_binding(Lines *out, const char *pattern, BindingPlace place) {
    TextStream stream;
    if (stream_open(&stream))
        put_pattern(stream.out, pattern, &(Slots){.binding = place});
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
                                       {"RETURN_SIZE", dialect->return_size},
                                       {"RETURN_IMAGE_SIZE", dialect->return_image_size}};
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
        const Texture *texture =
            pattern ? textures_find(textures, next_argument(&separator)) : NULL;
        fprintf(out, "%.*s", (int)(word.at + (texture ? 0 : word.length) - text), text);
        text = word.at + word.length;
        if (!texture)
            continue;
        char name[NAME_SIZE];
        text_format(name, sizeof name, "hr_%sTexture", texture->name);
        Slots slots = {.binding = {.name = name, .texture = texture},
                       .place = next_argument(&separator)};
        slots.value = next_argument(&separator);
        put_pattern(out, pattern, &slots);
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
