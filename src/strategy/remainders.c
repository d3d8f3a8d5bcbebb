#include "strategy/remainders.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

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

// `a % b` becomes `a * 1 % b`, and `a %= b + c` becomes `a %= 1 * b + c`: both group as before.
static void put_unfolded(FILE *out, const char *text) {
    const char *done = text;
    FOR_WORDS(word, text) {
        if (!word_is(word, "%"))
            continue;
        bool assigns = word.at[1] == '=';
        fprintf(out, "%.*s%s", (int)(word.at - done), done,
                assigns ? "%= hr_one() *" : "* hr_one() %");
        done = word.at + 1 + assigns;
    }
    fputs(done, out);
}

void remainders_keep_unfolded(Lines *hlsl) {
    FOR_LINES(line, hlsl) {
        TextStream stream;
        if (stream_open(&stream))
            put_unfolded(stream.out, line->text);
        line_rewrite(line, stream_close(&stream, &(Error){0}));
    }
}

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

bool remainders_truncate(Spirv *spirv) {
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
