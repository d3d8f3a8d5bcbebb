#include "strategy/assemble.h"

#include <string.h>

#include "base/memory.h"
#include "strategy/declarations.h"
#include "strategy/text/embedded.h"
#include "strategy/text/translate.h"

static const char *const openings[] = {
    [LANGUAGE_GLSL] = "#version 450\n"
                      "#extension GL_EXT_control_flow_attributes : require\n"
                      "#extension GL_EXT_samplerless_texture_functions : require\n"
                      "#define hr_GLOBAL\n",
    [LANGUAGE_HLSL] = "#define hr_HLSL\n#define hr_GLOBAL static\n#define hr_SPECIAL const\n"};

static void add_prelude(Lines *out, const char *name) {
    const char *text = shader_text("prelude/", name);
    Lines written = {0};
    lines_split(&written, text ? text : shader_text("include/", name), GENERATED);
    FOR_LINES(line, &written) {
        char included[NAME_SIZE];
        const char *quote = strchr(line->text, '"');
        if (!quote || !word_is(line_directive(line), "include")) {
            lines_copy(out, line);
            continue;
        }
        text_format(included, sizeof included, "%.*s", (int)strcspn(quote + 1, "\""), quote + 1);
        add_prelude(out, included);
    }
    lines_free(&written);
}

// The strategy's own lines are marked, so that errors name them. It frees the lines.
static void put_marked(FILE *out, Lines *lines) {
    FOR_LINES(line, lines) {
        line_put_marked(out, line);
    }
    lines_free(lines);
}

// Of halfres's own GLSL. It frees the lines.
static void put_translated(FILE *out, Lines *glsl, Language language) {
    if (language == LANGUAGE_HLSL)
        translate_to_hlsl(glsl);
    fputs("#line 1 \"@prelude@\"\n", out);
    lines_put(out, glsl);
    lines_free(glsl);
}

static void add_interface(Lines *out, Preamble preamble) {
    const Declarations *declares = strategy_declares(preamble.strategy, preamble.scale);
    if (stages[preamble.strategy->stage].reads_texels)
        lines_format(out, "#define hr_READS_TEXELS\n");
    if (preamble.strategy->loaded)
        lines_format(out, "#define hr_WATCHED\n");
    if (preamble.strategy->traits & KEYS_FROM_PICKS)
        lines_format(out, "#define hr_KEYS_FROM_PICKS\n");
    add_prelude(out, "declarations.glsl");
    for (int i = 0; i < declares->texel_pass_count; i++)
        lines_format(out, "vec4 %s(ivec2 hr_at) { return hr_texelPass(%d, hr_at); }\n",
                     declares->texel_passes[i].reader, i);
    if (declares->pixel_pass.reader[0])
        lines_format(out, "float %s(ivec2 hr_at) { return hr_pixelPass(hr_at); }\n",
                     declares->pixel_pass.reader);
}

// The strategy's macros end with it, or they could rewrite the code that stores its result.
static void end_macros(Lines *code) {
    Lines endings = {0};
    FOR_LINES(line, code) {
        Word directive = line_directive(line), name = word_after(directive);
        if (word_is(directive, "define") && !word_is(name, "SCALE"))
            lines_format(&endings, "#undef %.*s\n", (int)name.length, name.at);
    }
    lines_move(code, &endings);
}

// The prelude calls each declared function through one of these. They stand for the lines that
// declare them, so that an error in a function's name or type is told of that line.
static void add_entry_points(Lines *out, Preamble preamble) {
    const ScaledSource *source = strategy_source(preamble.strategy, preamble.scale);
    const Declarations *declares = &source->declares;
    const StageInfo *stage = &stages[preamble.strategy->stage];
    int passes = 0;
    lines_format(out, "#define hr_MAIN_FUNCTION %s\n#define hr_WRITES_PIXELS %s\n", stage->entry,
                 stage->writes_pixels ? "true" : "false");
    FOR_LINES(line, &source->lines) {
        DeclarationKind kind = declaration_on(line);
        if (kind == DECLARES_NOTHING || kind == DECLARES_PARAM)
            continue;
        const struct {
            const char *macro, *type, *function;
        } forms[] = {
            [DECLARES_TEXEL_PASS] = {passes ? "hr_TEXEL_PASS_1" : "hr_TEXEL_PASS_0", "vec4",
                                     declares->texel_passes[!!passes].function},
            [DECLARES_PIXEL_PASS] = {"hr_PIXEL_PASS", "float", declares->pixel_pass.function},
            [DECLARES_MASK] = {"hr_MASK", "bool", declares->mask},
            [DECLARES_REPICK] = {"hr_REPICK", "ivec2", declares->repick},
            [DECLARES_FAR_LAYER] = {"hr_FAR_LAYER", "ivec2", declares->far_layer}};
        const char *macro = forms[kind].macro;
        lines_format(out, "#define %s %s\n#line %d \"@%d@\"\n", macro, macro, line->number,
                     line->file);
        lines_format(out, "%s %s(ivec2 hr_at) { return %s%s(hr_at)%s; }\n", forms[kind].type, macro,
                     kind == DECLARES_PIXEL_PASS ? "float(" : "", forms[kind].function,
                     kind == DECLARES_PIXEL_PASS ? ")" : "");
        passes += kind == DECLARES_TEXEL_PASS;
    }
    lines_format(out, "#line 1 \"@prelude@\"\n");
}

static void put_kernel(FILE *out, Preamble preamble, const char *prelude, Corrections corrections) {
    Language language = preamble.strategy->language;
    ShaderParts parts = preamble_parts(preamble);
    Lines around = {0};
    fputs(openings[language], out);
    put_marked(out, &parts.extensions);
    put_marked(out, &parts.constants);
    add_interface(&around, preamble);
    if (parts.calls_slope) {
        add_prelude(&around, "slope.glsl");
        lines_format(&around,
                     "vec2 lowSlope(ivec2 hr_at) { return hr_slopeOfPixel(lowPick(hr_at)); }\n");
    }
    put_translated(out, &around, language);

    like_dxc_rewrite(&parts.code, corrections);
    int anchors = language == LANGUAGE_HLSL ? preamble_anchor_globals(&parts.code, true) : 0;
    end_macros(&parts.code);
    put_marked(out, &parts.code);

    if (anchors)
        lines_format(&around, "#define hr_ANCHOR " ANCHOR_NAME "%d\n", anchors);
    add_entry_points(&around, preamble);
    add_prelude(&around, prelude);
    put_translated(out, &around, language);
}

char *assemble_kernel(Preamble preamble, const char *prelude, Corrections corrections,
                      Error *error) {
    TextStream stream;
    if (stream_open(&stream))
        put_kernel(stream.out, preamble, prelude, corrections);
    return stream_close(&stream, error);
}
