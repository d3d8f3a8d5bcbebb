// Sets a strategy's source between the prelude's declarations and its definitions.
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "strategy/source.h"
#include "strategy/words.h"

static void put_prelude(FILE *out, const char *name, Language language) {
    const char *text = shader_text("prelude/", name), *mark = "#include \"";
    text = text ? text : shader_text("include/", name);
    const char *include = strstr(text, mark);
    if (include) { // a prelude has one at most, before any code
        char included[NAME_SIZE];
        include += strlen(mark);
        text_format(included, sizeof included, "%.*s", (int)strcspn(include, "\""), include);
        put_prelude(out, included, language);
        text = strchrnul(include, '\n');
    }
    if (language == LANGUAGE_HLSL)
        words_put_hlsl(out, text);
    else
        fputs(text, out);
}

static void put_head(FILE *out, const Strategy *strategy, int scale) {
    bool hlsl = strategy->language == LANGUAGE_HLSL;
    fputs(hlsl ? "#define hr_HLSL\n#define hr_GLOBAL static\n#define hr_SPECIAL const\n"
               : "#version 450\n#extension GL_EXT_control_flow_attributes : require\n"
                 "#extension GL_EXT_samplerless_texture_functions : require\n#define hr_GLOBAL\n",
          out);
    if (scale)
        fprintf(out, "#define SCALE %d\n", scale);
    else
        fprintf(out, "layout(constant_id = %d) const int SCALE = 2;\n", CONSTANT_SCALE);
    fprintf(out, "%s%s", strategy_upsamples(strategy) ? "#define hr_UPSAMPLES\n" : "",
            strategy->loaded ? "#define hr_WATCHED\n" : "");
    put_prelude(out, "declarations.glsl", strategy->language);
}

// Each declaration becomes code on its own line, so that the compiler's line numbers hold.
static void put_body(FILE *out, const Strategy *strategy) {
    const Declarations *declares = &strategy->declares;
    bool hlsl = strategy->language == LANGUAGE_HLSL;
    const char *text = strategy->source, *done = text, *place = hlsl ? "int2" : "ivec2";
    int params = 0, passes = 0;
    FOR_WORDS(word, text) {
        if (!word_starts_line(word, text) || !source_is_declaration(word.at))
            continue;
        fwrite(done, 1, (size_t)(word.at - done), out);
        done = strchrnul(word.at, '\n');
        if (word_is(word, "PARAM")) {
            fprintf(out, "hr_GLOBAL float %s = hr_param(%d);", declares->params[params].name,
                    params);
            params++;
        } else if (word_is(word, "TEXEL_PASS")) {
            fprintf(out, "%s %s(%s t) { return hr_texelPass(%d, t); }", hlsl ? "float4" : "vec4",
                    declares->texel_passes[passes].reader, place, passes);
            passes++;
        } else if (word_is(word, "PIXEL_PASS")) {
            fprintf(out, "float %s(%s p) { return hr_pixelPass(p); }", declares->pixel_pass.reader,
                    place);
        }
    }
    fputs(done, out);
}

static void define_if_named(FILE *out, const char *macro, const char *function) {
    if (function[0])
        fprintf(out, "#define %s %s\n", macro, function);
}

// The strategy's macros end with it, or they could rewrite the code that stores its result.
static void put_tail(FILE *out, const Strategy *strategy, const char *prelude) {
    const Declarations *declares = &strategy->declares;
    fputs("\n#line 1 \"@prelude@\"\n", out);
    FOR_WORDS(word, strategy->source) {
        Word name = word_next(word.at + word.length);
        if (word_is(word, "define") && word_is_name(name) && !word_is(name, "SCALE"))
            fprintf(out, "#undef %.*s\n", (int)name.length, name.at);
    }
    define_if_named(out, "hr_MASK", declares->mask);
    define_if_named(out, "hr_REPICK", declares->repick);
    define_if_named(out, "hr_FAR_LAYER", declares->far_layer);
    define_if_named(out, "hr_PIXEL_PASS", declares->pixel_pass.function);
    for (int i = 0; i < declares->texel_pass_count; i++)
        fprintf(out, "#define hr_TEXEL_PASS_%d %s\n", i, declares->texel_passes[i].function);
    put_prelude(out, prelude, strategy->language);
}

char *source_assemble(const Strategy *strategy, const char *prelude, int scale, Error *error) {
    TextStream stream;
    if (stream_open(&stream)) {
        put_head(stream.out, strategy, scale);
        put_body(stream.out, strategy);
        put_tail(stream.out, strategy, prelude);
    }
    return stream_close(&stream, error);
}
