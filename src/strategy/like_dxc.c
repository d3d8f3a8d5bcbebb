#include "strategy/like_dxc.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "strategy/text/outline.h"

// hr_one() is 1, but the compiler cannot tell. Multiplying by it stops glslang from folding a
// remainder by GLSL's rule, and leaves it in the SPIR-V for like_dxc_truncate_remainders.
static const struct {
    const char *name, *code;
} intrinsics[] = {{"fmod", "#define fmod(a, b) fmod((a) * hr_one(), b)\n"},
                  {"sign", "int hr_whole(float x) { return (int)x; }\n"
                           "int2 hr_whole(float2 x) { return (int2)x; }\n"
                           "int3 hr_whole(float3 x) { return (int3)x; }\n"
                           "int4 hr_whole(float4 x) { return (int4)x; }\n"
                           "#define sign(x) hr_whole(sign((x) * 1.0))\n"}};

typedef struct {
    FILE *out;
    bool hides_remainders;
    // Within the right side of an assignment that was spelt out, and how many brackets deep.
    bool in_assignment;
    int depth;
} Rewriter;

// If `first` starts a target with no side effect, such as a.b[i + 1], that is followed by `*=` or
// its like: that operator. Else a word of length 0.
static Word compound_operator(Word first) {
    Word word = word_after(first);
    for (int depth = 0; word_is_name(first) && word.length; word = word_after(word)) {
        if (!depth && word_is_among(word, "* / + - %") && word.at[1] == '=')
            return word;
        bool has_effect =
            word_is_among(word, "( =") || (word_is_among(word, "+ -") && word.at[1] == word.at[0]);
        bool goes_on =
            depth || word_is_among(word, ". [") || (word_is_name(word) && word.at[-1] == '.');
        if (has_effect || !goes_on)
            break;
        depth += word_nesting(word);
    }
    return (Word){"", 0};
}

static void end_assignment_before(Rewriter *rewriter, Word word) {
    rewriter->depth += rewriter->in_assignment ? word_nesting(word) : 0;
    if (rewriter->in_assignment &&
        (rewriter->depth < 0 || (!rewriter->depth && word_is_among(word, "; ,")))) {
        fputc(')', rewriter->out);
        rewriter->in_assignment = false;
    }
}

// `a % b` becomes `a * 1 % b`, which groups as before, and `a *= b` becomes `a = a * (b)`.
static void put_rewritten(Rewriter *rewriter, const char *text, bool is_macro) {
    const char *hider = rewriter->hides_remainders ? "* hr_one() " : "";
    bool may_start = true;
    for (Word word = word_next(text); word.length; word = word_next(text)) {
        Word compound = may_start && !is_macro && !rewriter->in_assignment ? compound_operator(word)
                                                                           : (Word){"", 0};
        if (!is_macro)
            end_assignment_before(rewriter, word);
        fprintf(rewriter->out, "%.*s", (int)(word.at - text), text);
        text = word.at + word.length;
        may_start = word_is_among(word, "; { } ) , else");
        if (compound.length) {
            int length = (int)(compound.at - word.at);
            fprintf(rewriter->out, "%.*s= %.*s%s%c (", length, word.at, length, word.at,
                    *compound.at == '%' ? hider : "", *compound.at);
            *rewriter =
                (Rewriter){rewriter->out, rewriter->hides_remainders, .in_assignment = true};
            text = compound.at + 2;
        } else {
            fprintf(rewriter->out, "%s%.*s", word_is(word, "%") && word.at[1] != '=' ? hider : "",
                    (int)word.length, word.at);
        }
    }
    fputs(text, rewriter->out);
}

static bool may_need_constants(const Line *line) {
    bool of_integers = !words_include(line->text, "float") && !words_include(line->text, "half");
    return line_directive(line).length || words_include(line->text, "case") ||
           strchr(line->text, '[') || (words_include(line->text, "const") && of_integers);
}

void like_dxc_rewrite(Lines *hlsl, Corrections corrections) {
    Lines rewritten = {0};
    Rewriter rewriter = {0};
    if (corrections == CORRECT_NOTHING)
        return;
    Outline own = outline_of(hlsl);
    lines_format(&rewritten, "int hr_one();\n");
    for (int i = 0; i < COUNT_OF(intrinsics); i++)
        if (!outline_find(&own, word_next(intrinsics[i].name)))
            lines_format(&rewritten, "%s", intrinsics[i].code);
    outline_free(&own);
    FOR_LINES(line, hlsl) {
        TextStream stream;
        rewriter.hides_remainders = corrections == CORRECT_ALL || !may_need_constants(line);
        if (stream_open(&stream)) {
            rewriter.out = stream.out;
            put_rewritten(&rewriter, line->text, line_directive(line).length);
        }
        line_rewrite(line, stream_close(&stream, &(Error){0}));
    }
    lines_move(&rewritten, hlsl);
    *hlsl = rewritten;
}

// From the SPIR-V specification.
enum {
    HEADER_WORDS = 5,
    ID_BOUND_WORD = 3,
    BINARY_WORDS = 5, // an opcode, a type, a result and two operands
    OP_I_SUB = 130,
    OP_I_MUL = 132,
    OP_S_DIV = 135,
    OP_S_MOD = 139,
    OP_F_REM = 140,
    OP_F_MOD = 141,
};

static uint32_t *put_binary(uint32_t *out, uint32_t opcode, uint32_t type, uint32_t result,
                            uint32_t a, uint32_t b) {
    const uint32_t words[BINARY_WORDS] = {BINARY_WORDS << 16 | opcode, type, result, a, b};
    memcpy(out, words, sizeof words);
    return out + BINARY_WORDS;
}

// As a - b * (a / b), since Vulkan leaves OpSRem undefined for a negative operand.
static uint32_t *put_integer_remainder(uint32_t *out, const uint32_t *modulo, uint32_t *id_bound) {
    uint32_t type = modulo[1], result = modulo[2], a = modulo[3], b = modulo[4];
    uint32_t quotient = (*id_bound)++, product = (*id_bound)++;
    out = put_binary(out, OP_S_DIV, type, quotient, a, b);
    out = put_binary(out, OP_I_MUL, type, product, b, quotient);
    return put_binary(out, OP_I_SUB, type, result, a, product);
}

bool like_dxc_truncate_remainders(Spirv *spirv) {
    const uint32_t *word = spirv->words + HEADER_WORDS,
                   *end = spirv->words + spirv->bytes / sizeof *end;
    uint32_t *words = malloc(3 * spirv->bytes);
    if (!words)
        return false;
    uint32_t *out = mempcpy(words, spirv->words, HEADER_WORDS * sizeof *words);
    for (uint32_t length = 0; word < end && (length = *word >> 16) && length <= end - word;
         word += length) {
        uint32_t opcode = length == BINARY_WORDS ? *word & 0xffff : 0;
        if (opcode == OP_S_MOD)
            out = put_integer_remainder(out, word, &words[ID_BOUND_WORD]);
        else if (opcode == OP_F_MOD)
            out = put_binary(out, OP_F_REM, word[1], word[2], word[3], word[4]);
        else
            out = mempcpy(out, word, length * sizeof *word);
    }
    free((void *)spirv->words);
    *spirv = (Spirv){words, (size_t)(out - words) * sizeof *words};
    return true;
}
