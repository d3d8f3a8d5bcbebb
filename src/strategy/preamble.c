#include "strategy/preamble.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "strategy/declarations.h"
#include "strategy/text/outline.h"
#include "strategy/text/translate.h"

enum { LITERAL_SIZE = 32 };

static const char *float_literal(double value, char digits[LITERAL_SIZE]) {
    text_format(digits, LITERAL_SIZE, "%.12g", value);
    text_append(digits, LITERAL_SIZE, "%s", strpbrk(digits, ".e") ? "" : ".0");
    return digits;
}

const char *preamble_late_constants(const Strategy *strategy) {
    return strategy->stage == STAGE_BLUR ? "HAS_IDS DEPTH_THRESHOLD NORMAL_THRESHOLD BLUR_RADIUS"
                                         : "HAS_IDS DEPTH_THRESHOLD NORMAL_THRESHOLD";
}

static void add_constants(Lines *out, Preamble preamble) {
    const ShaderValues *values = preamble.values;
    char digits[LITERAL_SIZE];
    if (preamble.scale)
        lines_format(out, "#define SCALE %d\n", preamble.scale);
    else
        lines_format(out, "layout(constant_id = %d) const int SCALE = 2;\n", CONSTANT_SCALE);
    if (preamble.strategy->stage == STAGE_BLUR && values)
        lines_format(out, "// How far the blur reaches, in texels.\nconst int BLUR_RADIUS = %d;\n",
                     values->blur_radius);
    else if (preamble.strategy->stage == STAGE_BLUR)
        lines_format(out, "#define BLUR_RADIUS hr_blurRadius()\n");
    if (!values) {
        lines_format(out, "#define HAS_IDS hr_hasIds()\n"
                          "#define DEPTH_THRESHOLD hr_threshold(true)\n"
                          "#define NORMAL_THRESHOLD hr_threshold(false)\n");
        return;
    }
    lines_format(out, "const bool HAS_IDS = %s;\n", values->has_ids ? "true" : "false");
    lines_format(out,
                 "// The greatest relative gap at which two depths match.\n"
                 "const float DEPTH_THRESHOLD = %s;\n",
                 float_literal(values->depth_threshold, digits));
    lines_format(out,
                 "// The least dot product at which two normals agree.\n"
                 "const float NORMAL_THRESHOLD = %s;\n",
                 float_literal(values->normal_threshold, digits));
}

// In the declaration's place, with its indent and its comment.
static void add_param(Lines *out, Preamble preamble, const Line *line, int index) {
    const Param *param = &strategy_declares(preamble.strategy, preamble.scale)->params[index];
    const char *first = word_next(line->text).at, *rest = first;
    char value[LITERAL_SIZE];
    FOR_WORDS(word, first) {
        rest = word.at + word.length;
    }
    if (preamble.values)
        float_literal(preamble.values->params[index], value);
    else
        text_format(value, sizeof value, "hr_param(%d)", index);
    Line constant = {.file = line->file, .number = line->number};
    constant.text = format_text("%.*s%s%sfloat %s = %s;%s", (int)(first - line->text), line->text,
                                preamble.strategy->language == LANGUAGE_HLSL ? "static " : "",
                                preamble.values ? "const " : "", param->name, value, rest);
    lines_copy(out, &constant);
    free(constant.text);
}

// halfres itself resolves includes, line marks and loop hints, so no engine needs these extensions.
static bool is_spent_extension(const Line *line) {
    return word_is_among(word_after(line_directive(line)),
                         "GL_GOOGLE_include_directive GL_GOOGLE_cpp_style_line_directive "
                         "GL_ARB_shading_language_include GL_EXT_control_flow_attributes");
}

// A source that has a lowSlope of its own keeps it, since that name was once free.
static bool needs_slope(const Lines *code, const Declarations *declares) {
    Outline outline = outline_of(code);
    bool own = outline_find(&outline, word_next("lowSlope")) ||
               strcmp(declares->pixel_pass.reader, "lowSlope") == 0;
    for (int i = 0; i < declares->texel_pass_count; i++)
        own |= strcmp(declares->texel_passes[i].reader, "lowSlope") == 0;
    outline_free(&outline);
    return !own && lines_mention(code, "lowSlope");
}

ShaderParts preamble_parts(Preamble preamble) {
    ShaderParts parts = {0};
    int params = 0;
    add_constants(&parts.constants, preamble);

    FOR_LINES(line, &strategy_source(preamble.strategy, preamble.scale)->lines) {
        Word directive = line_directive(line);
        DeclarationKind declared = declaration_on(line);
        if (line->dead || word_is_among(directive, "if ifdef ifndef elif else endif include"))
            continue;
        if (declared == DECLARES_PARAM)
            add_param(&parts.code, preamble, line, params++);
        else if (word_is(directive, "extension") && !is_spent_extension(line))
            lines_copy(&parts.extensions, line);
        else if (declared == DECLARES_NOTHING && !word_is(directive, "extension"))
            lines_copy(&parts.code, line);
    }
    if (preamble.strategy->language == LANGUAGE_GLSL && lines_mention(&parts.code, "precision"))
        lines_format(
            &parts.code,
            "\nprecision highp float; // for the code that follows\nprecision highp int;\n");
    parts.calls_slope =
        needs_slope(&parts.code, strategy_declares(preamble.strategy, preamble.scale));
    if (preamble.strategy->language == LANGUAGE_HLSL)
        translate_to_hlsl(&parts.constants);
    return parts;
}

void preamble_free(ShaderParts *parts) {
    lines_free(&parts->extensions);
    lines_free(&parts->constants);
    lines_free(&parts->code);
}

static bool calls_function(const Lines *lines, const Outline *outline, const Statement *global) {
    for (int i = global->first; i <= global->last; i++)
        FOR_WORDS(word, line_code(&lines->items[i])) {
            const Statement *named = outline_find(outline, word);
            if (named && named->kind == STATEMENT_FUNCTION)
                return true;
        }
    return false;
}

static bool needs_anchor(const Lines *lines, const Outline *outline, int line, bool every) {
    bool needed = false;
    for (int i = 0; i < outline->statement_count; i++) {
        const Statement *statement = &outline->statements[i];
        if (statement->first < line && statement->last >= line)
            return false;
        needed |= statement->first == line && statement->kind == STATEMENT_VARIABLE &&
                  statement->has_value && (every || calls_function(lines, outline, statement));
    }
    return needed;
}

int preamble_anchor_globals(Lines *hlsl, bool every) {
    Outline outline = outline_of(hlsl);
    Lines anchored = {0};
    int count = 0;
    for (int i = 0; i < hlsl->count; i++) {
        bool needed = needs_anchor(hlsl, &outline, i, every);
        if (needed && !count)
            lines_format(&anchored, "void " ANCHOR_NAME "1() {} "
                                    "// without it, glslang drops what the next line calls\n");
        else if (needed)
            lines_format(&anchored, "void " ANCHOR_NAME "%d() { " ANCHOR_NAME "%d(); }\n",
                         count + 1, count);
        count += needed;
        lines_copy(&anchored, &hlsl->items[i]);
    }
    outline_free(&outline);
    lines_free(hlsl);
    *hlsl = anchored;
    return count;
}
