// Reads what a SPIR-V module binds.
#include <string.h>

#include "gpu/kernel.h"
#include "gpu/spirv_words.h"

static void mark(const uint32_t variables[BINDINGS], uint32_t id, bool used[BINDINGS]) {
    for (int binding = 0; binding < BINDINGS; binding++)
        used[binding] |= variables[binding] == id;
}

bool spirv_find_bindings(Spirv spirv, bool used[BINDINGS]) {
    uint32_t variables[BINDINGS] = {0}, last_variable = 0;
    const uint32_t *end = spirv.words + spirv.bytes / sizeof *end;
    memset(used, 0, BINDINGS * sizeof *used);
    for (const uint32_t *word = spirv.words + HEADER_WORDS; word < end; word += *word >> 16) {
        uint32_t opcode = *word & 0xffff, length = *word >> 16;
        if (!length || length > end - word)
            return false;
        if (length < 4)
            continue;
        if (opcode == OP_DECORATE && word[2] == DECORATION_DESCRIPTOR_SET && word[3] != 0)
            return false;
        if (opcode == OP_DECORATE && word[2] == DECORATION_BINDING) {
            if (word[3] >= BINDINGS || variables[word[3]])
                return false;
            variables[word[3]] = word[1];
            last_variable = word[1] > last_variable ? word[1] : last_variable;
        }
        // Inputs are never blocks. HLSL's globals become one, at binding 0.
        for (int i = 0; opcode == OP_VARIABLE && i < OUTPUT_BINDING(0); i++)
            if (variables[i] == word[2] && word[3] != STORAGE_UNIFORM_CONSTANT)
                return false;
        bool takes_pointer = opcode == OP_LOAD || opcode == OP_ACCESS_CHAIN;
        uint32_t operands_end = opcode == OP_FUNCTION_CALL ? length : takes_pointer ? 4 : 0;
        for (uint32_t i = 3; i < operands_end; i++)
            if (word[i] <= last_variable)
                mark(variables, word[i], used);
    }
    return true;
}
