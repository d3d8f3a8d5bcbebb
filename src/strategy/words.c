#include "strategy/words.h"

#include <ctype.h>
#include <string.h>

static bool is_word_character(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

Word word_next(const char *text) {
    for (;;) {
        text += strspn(text, " \t\n\v\f");
        if (text[0] != '/' || (text[1] != '/' && text[1] != '*'))
            break;
        const char *close = text[1] == '/' ? "\n" : "*/", *end = strstr(text + 2, close);
        text = end ? end + strlen(close) : text + strlen(text);
    }
    size_t length = 0;
    while (is_word_character(text[length]))
        length++;
    return (Word){text, length ? length : *text != '\0'};
}

bool word_is(Word word, const char *text) {
    return strncmp(word.at, text, word.length) == 0 && strlen(text) == word.length;
}

bool word_is_name(Word word) {
    return is_word_character(*word.at) && !isdigit((unsigned char)*word.at);
}

bool word_starts_line(Word word, const char *text) {
    const char *at = word.at;
    while (at > text && (at[-1] == ' ' || at[-1] == '\t'))
        at--;
    return at == text || at[-1] == '\n';
}

bool words_include(const char *text, const char *name) {
    FOR_WORDS(word, text) {
        if (word_is(word, name))
            return true;
    }
    return false;
}

// What to write for the text at `word`, and how much of that it stands for; null to leave it.
static const char *hint_at(Word word, bool hlsl, size_t *length) {
    static const char *const hints[][2] = {{"[[unroll]] ", "[unroll] "},
                                           {"[[dont_unroll]] ", "[loop] "}};
    for (int i = 0; i < COUNT_OF(hints); i++)
        if (strncmp(word.at, hints[i][0], strlen(hints[i][0])) == 0) {
            *length = strlen(hints[i][0]);
            return hlsl ? hints[i][1] : "";
        }
    return NULL;
}

static const char *hlsl_for(Word word, int depth) {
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
    for (int i = 0; i < COUNT_OF(pairs); i++)
        if (word_is(word, pairs[i][0]))
            return pairs[i][1];
    return !depth && word_is(word, "const") ? "static const" : NULL;
}

static void put_words(FILE *out, const char *text, bool hlsl) {
    int depth = 0;
    for (Word word = word_next(text); word.length; word = word_next(text)) {
        size_t length = word.length;
        const char *other = hint_at(word, hlsl, &length);
        other = !other && hlsl ? hlsl_for(word, depth) : other;
        depth += !!strchr("{(", *word.at) - !!strchr("})", *word.at);
        fprintf(out, "%.*s%s", (int)(word.at - text + (other ? 0 : (ptrdiff_t)length)), text,
                other ? other : "");
        text = word.at + length;
    }
    fputs(text, out);
}

void words_put_hlsl(FILE *out, const char *glsl) {
    put_words(out, glsl, true);
}

void words_put_plain_glsl(FILE *out, const char *glsl) {
    put_words(out, glsl, false);
}
