// Writes one stand-alone shader: its bindings, the fetches, what it uses of the strategy, and main.
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "strategy/export/steps.h"
#include "strategy/source.h"
#include "strategy/words.h"

typedef struct {
    const Port *port;
    const Recipe *recipe;
    bool hlsl;
    Error *error;
} Writing;

const char *after_introduction(const Strategy *strategy) {
    const char *start = strchr(strategy->source, '\n') + 1, *end = start;
    while (strncmp(end, "//", 2) == 0)
        end = strchr(end, '\n') + 1;
    return *end == '\n' || *end == '#' ? end : start; // else it belongs to the first declaration
}

void put_introduction(FILE *out, const Strategy *strategy) {
    const char *start = strchr(strategy->source, '\n') + 1;
    fwrite(start, 1, (size_t)(after_introduction(strategy) - start), out);
}

bool check_language(const Strategy *strategy, Language wanted, Error *error) {
    return !strategy || !strategy->loaded || strategy->language == wanted ||
           FAIL(error, STATUS_USAGE,
                "%s: only built-in strategies are translated; export it with --lang %s",
                strategy->files.items[0], language_names[strategy->language]);
}

static void put_glsl(const Writing *writing, FILE *out, const char *text) {
    (writing->hlsl ? words_put_hlsl : words_put_plain_glsl)(out, text);
}

static void put_float(FILE *out, const char *name, double value) {
    char digits[32];
    text_format(digits, sizeof digits, "%.12g", value);
    fprintf(out, "const float %s = %s%s;\n", name, digits, strpbrk(digits, ".e") ? "" : ".0");
}

static void put_constants(const Writing *writing, FILE *out) {
    static const char *const keys[][2] = {
        [DEPTH_LINEAR] = {"abs(depth) > 1e-20 && abs(depth) < 1e9 ? abs(depth) : 1e30; } // linear",
                          "key"},
        [DEPTH_STANDARD] = {"min(depth - 1.0, 0.0); } // standard", "key + 1.0"},
        [DEPTH_REVERSED] = {"min(-depth, 0.0); } // reversed", "-key"}};
    const ExportParams *params = writing->port->params;
    const Declarations *declares = &writing->recipe->strategy->declares;
    DepthKind kind = params->depth_kind == DEPTH_AUTO ? DEPTH_LINEAR : params->depth_kind;
    fprintf(out, "const int SCALE = %d;\nconst bool HAS_IDS = false;\n", params->variant.scale);
    put_float(out, "DEPTH_THRESHOLD", params->variant.depth_threshold);
    put_float(out, "NORMAL_THRESHOLD", params->variant.normal_threshold);
    for (int i = 0; i < declares->param_count; i++)
        put_float(out, declares->params[i].name, writing->recipe->params[i]);
    fprintf(out, "float keyOf(float depth) { return %s depth; a key grows with distance\n",
            keys[kind][0]);
    fprintf(out, "float depthOf(float key) { return %s; }\n", keys[kind][1]);
}

static void put_reader(const Writing *writing, FILE *out, const char *reader) {
    const Texture *texture = port_texture(writing->port, reader);
    bool low = texture->low, single = texture->type == TEXEL_FLOAT;
    const char *type = single          ? "float"
                       : writing->hlsl ? "float4"
                                       : "vec4",
               *clamped = low ? "inLow" : "inFrame";
    if (writing->hlsl)
        fprintf(out, "%s %s(int2 at) { return %sTexture[%s(at)]; }\n", type, reader, reader,
                clamped);
    else
        fprintf(out, "%s %s(ivec2 at) { return texelFetch(%sTexture, %s(at), 0)%s; }\n", type,
                reader, reader, clamped, single ? ".x" : "");
}

static void put_readers(const Writing *writing, FILE *out) {
    static const char *const of_layers[] = {"farKey", "nearResult", "farResult"};
    const Declarations *declares = &writing->recipe->strategy->declares;
    char text[MESSAGE_SIZE];
    text_format(
        text, sizeof text,
        "ivec2 lowPick(ivec2 texel) {\n    int code = int(%s);\n"
        "    return inLow(texel) * SCALE + ivec2(code & 7, code >> 3);\n}\n"
        "ivec2 inBlock(ivec2 pixel, ivec2 texel) { return inFrame(clamp(pixel, texel * SCALE, "
        "texel * SCALE + SCALE - 1)); }\n",
        writing->hlsl                  ? "pickTexture[inLow(texel)]"
        : writing->recipe->takes_turns ? "imageLoad(pickTexture, inLow(texel)).x"
                                       : "texelFetch(pickTexture, inLow(texel), 0).x");
    put_glsl(writing, out, text);
    for (int i = 0; i < declares->texel_pass_count; i++)
        put_reader(writing, out, declares->texel_passes[i].reader);
    if (declares->pixel_pass.reader[0])
        put_reader(writing, out, declares->pixel_pass.reader);
    for (int i = 0; writing->recipe->library && i < COUNT_OF(of_layers); i++)
        put_reader(writing, out, of_layers[i]);
}

// Turns "store(nameTexture, value);" into the language's own.
static void put_statement(const Writing *writing, FILE *out, const char *line, int length) {
    char name[NAME_SIZE], text[MESSAGE_SIZE];
    const char *value = strchr(line, ',');
    text_format(text, sizeof text, "    %.*s\n", length, line);
    if (strncmp(line, "store(", 6) == 0) {
        text_format(name, sizeof name, "%.*s", (int)(value - line - 6) - (int)strlen("Texture"),
                    line + 6);
        TexelType type = port_texture(writing->port, name)->type;
        int size = (int)(line + length - 2 - (value + 2));
        if (writing->hlsl)
            text_format(text, sizeof text, "    %sTexture[at] = %.*s;\n", name, size, value + 2);
        else
            text_format(text, sizeof text, "    imageStore(%sTexture, at, %s%.*s%s);\n", name,
                        type == TEXEL_UINT    ? "uvec4("
                        : type == TEXEL_FLOAT ? "vec4("
                                              : "",
                        size, value + 2, type == TEXEL_VEC4 ? "" : ")");
    }
    put_glsl(writing, out, text);
}

static void put_main(const Writing *writing, FILE *out) {
    const Recipe *recipe = writing->recipe;
    const char *size = recipe->low ? "lowSize()" : "fullSize()",
               *turn = recipe->takes_turns ? " * 2 + turn" : "";
    if (writing->hlsl)
        fprintf(out,
                "\n[numthreads(8, 8, 1)] void main(uint3 thread : SV_DispatchThreadID) {\n"
                "    int2 at = int2(thread.xy)%s;\n    if (any(at >= %s)) return;\n",
                turn, size);
    else
        fprintf(out,
                "\nvoid main() {\n    ivec2 at = ivec2(gl_GlobalInvocationID.xy)%s;\n"
                "    if (any(greaterThanEqual(at, %s))) return;\n",
                turn, size);
    for (const char *line = recipe->body; *line; line = strchr(line, '\n') + 1)
        put_statement(writing, out, line, (int)strcspn(line, "\n"));
    fputs("}\n", out);
}

// Everything but the bindings, whether it is used or not.
static char *all_code(const Writing *writing) {
    const Strategy *strategy = writing->recipe->strategy;
    TextStream constants, code;
    if (stream_open(&constants))
        put_constants(writing, constants.out);
    char *text = stream_close(&constants, writing->error);
    if (stream_open(&code) && text) {
        put_glsl(writing, code.out, text);
        fputs(shader_text("export/fetches.", language_names[writing->hlsl]), code.out);
        put_readers(writing, code.out);
        if (strategy->language == LANGUAGE_HLSL)
            fputs(after_introduction(strategy), code.out);
        else
            put_glsl(writing, code.out, after_introduction(strategy));
        if (writing->recipe->library)
            put_glsl(writing, code.out,
                     shader_text("strategies/library/", writing->recipe->library));
        put_main(writing, code.out);
    }
    free(text);
    return stream_close(&code, writing->error);
}

// Those that are written come first, since OpenGL has few units for images.
static void find_bindings(const Writing *writing, const char *code, Shader *shader) {
    for (int written = 1; written >= 0; written--)
        for (int i = 0; i < writing->port->texture_count; i++) {
            const Texture *texture = &writing->port->textures[i];
            char name[NAME_SIZE], store[2 * NAME_SIZE];
            text_format(name, sizeof name, "%sTexture", texture->name);
            text_format(store, sizeof store, "store(%s,", name);
            if (!!strstr(writing->recipe->body, store) == written && words_include(code, name))
                shader->bound[shader->bound_count++] =
                    (Bound){texture, written, !written || writing->recipe->takes_turns};
        }
    shader->filters = words_include(code, "lowSignalLinear");
}

static void put_bindings(const Writing *writing, const Shader *shader, FILE *out) {
    static const char *const formats[] = {"r32f", "rgba32f", "r32ui"}, *const types[] = {"float",
                                                                                         "float4",
                                                                                         "uint"};
    int binding = 0;
    for (; binding < shader->bound_count; binding++) {
        const Bound *bound = &shader->bound[binding];
        const Texture *texture = bound->texture;
        const char *prefix = texture->type == TEXEL_UINT ? "u" : "";
        if (writing->hlsl)
            fprintf(out, "%sTexture2D<%s> %sTexture : register(%c%d);\n",
                    bound->written ? "RW" : "", types[texture->type], texture->name,
                    bound->written ? 'u' : 't', binding);
        else if (bound->written)
            fprintf(out, "layout(binding = %d, %s) %suniform %simage2D %sTexture;\n", binding,
                    formats[texture->type], bound->read ? "" : "writeonly ", prefix, texture->name);
        else
            fprintf(out, "layout(binding = %d) uniform %ssampler2D %sTexture;\n", binding, prefix,
                    texture->name);
    }
    if (shader->filters && writing->hlsl)
        fprintf(out, "SamplerState linearClamp : register(s%d);\n", binding++);
    if (shader->takes_turns)
        fprintf(out,
                writing->hlsl ? "cbuffer Turn : register(b%d) { int2 turn; };\n"
                              : "layout(binding = %d, std140) uniform Turn { ivec2 turn; };\n",
                binding);
}

bool shader_write(const Port *port, const Recipe *recipe, Shader *shader, Error *error) {
    Writing writing = {port, recipe, port->params->language == LANGUAGE_HLSL, error};
    *shader =
        (Shader){.name = recipe->name, .low = recipe->low, .takes_turns = recipe->takes_turns};
    char *all = all_code(&writing), *code = all ? source_shake(all, "main", false, error) : NULL;
    free(all);
    if (!code)
        return false;
    find_bindings(&writing, code, shader);
    TextStream stream;
    if (stream_open(&stream)) {
        fprintf(stream.out, "%s// %s: %s.\n", writing.hlsl ? "" : "#version 430\n",
                recipe->strategy->name, recipe->purpose);
        put_introduction(stream.out, recipe->strategy);
        fputs(writing.hlsl ? "" : "layout(local_size_x = 8, local_size_y = 8) in;\n", stream.out);
        put_bindings(&writing, shader, stream.out);
        fprintf(stream.out, "\n%s", code);
    }
    free(code);
    shader->text = stream_close(&stream, error);
    return shader->text;
}
