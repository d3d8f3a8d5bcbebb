#include "strategy/text/translate.h"

#include <string.h>

#include "base/memory.h"

// What stands in for the text from a word up to `end`. Its `text` is null to leave the word alone.
typedef struct {
    const char *text, *end;
} Replacement;

typedef Replacement (*Rule)(Word word, int depth);

// The end of `[[...]]` and of the spaces after it, or null if none starts here.
static const char *end_of_attribute(Word word) {
    if (!word_is(word, "[") || !word_is(word_after(word), "["))
        return NULL;
    for (int depth = 1; depth && word.length; depth += word_nesting(word))
        word = word_after(word);
    return word.at + word.length + strspn(word.at + word.length, " \t");
}

static Replacement as_plain_glsl(Word word, int depth) {
    const char *end = end_of_attribute(word);
    (void)depth;
    return (Replacement){end ? "" : NULL, end};
}

static Replacement as_hlsl(Word word, int depth) {
    static const char *const pairs[][2] = {{"vec2", "float2"},
                                           {"vec3", "float3"},
                                           {"vec4", "float4"},
                                           {"ivec2", "int2"},
                                           {"ivec3", "int3"},
                                           {"ivec4", "int4"},
                                           {"uvec2", "uint2"},
                                           {"uvec3", "uint3"},
                                           {"uvec4", "uint4"},
                                           {"mix", "lerp"},
                                           {"fract", "frac"},
                                           {"inversesqrt", "rsqrt"},
                                           {"floatBitsToUint", "asuint"},
                                           {"uintBitsToFloat", "asfloat"}};
    const char *end = end_of_attribute(word);
    Word hint = word_after(word_after(word));
    if (end && word_is_among(hint, "unroll dont_unroll"))
        return (Replacement){word_is(hint, "unroll") ? "[unroll] " : "[loop] ", end};
    end = word.at + word.length;
    for (int i = 0; i < COUNT_OF(pairs); i++)
        if (word_is(word, pairs[i][0]))
            return (Replacement){pairs[i][1], end};
    return (Replacement){!depth && word_is(word, "const") ? "static const" : NULL, end};
}

// OpenGL ES 3.0 and 3.1 have no `precise`.
static Replacement as_essl(Word word, int depth) {
    if (word_is(word, "precise"))
        return (Replacement){"", word_after(word).at};
    return as_plain_glsl(word, depth);
}

// `Type name = {a, b};` becomes `Type name = Type(a, b);`, where it has no braces within.
static void construct_in_place_of_braces(Line *line) {
    FOR_WORDS(type, line->text) {
        Word name = word_after(type), equals = word_after(name), open = word_after(equals);
        Word close = word_after(open);
        if (!word_is_name(type) || !word_is_name(name) || !word_is(equals, "=") ||
            !word_is(open, "{"))
            continue;
        while (close.length && !word_is_among(close, "{ }"))
            close = word_after(close);
        if (!word_is(close, "}"))
            continue;
        TextStream stream;
        if (stream_open(&stream))
            fprintf(stream.out, "%.*s%.*s(%.*s)%s", (int)(open.at - line->text), line->text,
                    (int)type.length, type.at, (int)(close.at - open.at - 1), open.at + 1,
                    close.at + 1);
        line_rewrite(line, stream_close(&stream, &(Error){0}));
        return;
    }
}

static void put_rewritten(FILE *out, const char *text, Rule rule, int *depth) {
    for (Word word = word_next(text); word.length; word = word_next(text)) {
        Replacement other = rule(word, *depth);
        const char *kept_end = other.text ? word.at : word.at + word.length;
        fprintf(out, "%.*s%s", (int)(kept_end - text), text, other.text ? other.text : "");
        text = other.text ? other.end : kept_end;
        *depth += other.text ? 0 : word_nesting(word);
    }
    fputs(text, out);
}

// A line that held nothing but what was taken out goes too.
static void rewrite(Lines *lines, Rule rule) {
    Lines kept = {0};
    int depth = 0;
    FOR_LINES(line, lines) {
        TextStream stream;
        bool was_blank = line_is_blank(line);
        if (stream_open(&stream))
            put_rewritten(stream.out, line->text, rule, &depth);
        line_rewrite(line, stream_close(&stream, &(Error){0}));
        if (was_blank || !line_is_blank(line))
            lines_copy(&kept, line);
    }
    lines_free(lines);
    *lines = kept;
}

void translate_to_hlsl(Lines *glsl) {
    rewrite(glsl, as_hlsl);
}

void translate_to_plain_glsl(Lines *glsl) {
    rewrite(glsl, as_plain_glsl);
}

void translate_to_essl(Lines *glsl) {
    rewrite(glsl, as_essl);
    FOR_LINES(line, glsl) {
        construct_in_place_of_braces(line);
    }
}
