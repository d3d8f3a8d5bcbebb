#include "gpu/reflect.h"

#include <string.h>

#include "base/text.h"
#include "gpu/spirv_words.h"

// In the order of SPIR-V's ImageFormat, after Unknown.
static const char *const image_formats[] = {
    "rgba32f",     "rgba16f",    "r32f",      "rgba8",
    "rgba8_snorm", "rg32f",      "rg16f",     "r11f_g11f_b10f",
    "r16f",        "rgba16",     "rgb10_a2",  "rg16",
    "rg8",         "r16",        "r8",        "rgba16_snorm",
    "rg16_snorm",  "rg8_snorm",  "r16_snorm", "r8_snorm",
    "rgba32i",     "rgba16i",    "rgba8i",    "r32i",
    "rg32i",       "rg16i",      "rg8i",      "r16i",
    "r8i",         "rgba32ui",   "rgba16ui",  "rgba8ui",
    "r32ui",       "rgb10_a2ui", "rg32ui",    "rg16ui",
    "rg8ui",       "r16ui",      "r8ui"};

typedef const uint32_t *Instruction;

static uint32_t opcode_of(Instruction instruction) {
    return *instruction & 0xffff;
}

static uint32_t length_of(Instruction instruction) {
    return *instruction >> 16;
}

// Zero past its end.
static uint32_t word_of(Instruction instruction, uint32_t index) {
    return instruction && index < length_of(instruction) ? instruction[index] : 0;
}

// The first for a null `after`. Null past the last that is whole.
static Instruction next(Spirv spirv, Instruction after) {
    size_t count = spirv.bytes / sizeof *spirv.words;
    size_t at = after ? (size_t)(after - spirv.words) + length_of(after) : HEADER_WORDS;
    Instruction instruction = at < count ? spirv.words + at : NULL;
    return instruction && length_of(instruction) && at + length_of(instruction) <= count
               ? instruction
               : NULL;
}

#define FOR_INSTRUCTIONS(it, spirv)                                                                \
    for (Instruction(it) = next(spirv, NULL); (it); (it) = next(spirv, it))

// Types, names and decorations all have their id first. Null if there is none.
static Instruction find(Spirv spirv, uint32_t opcode, uint32_t id) {
    FOR_INSTRUCTIONS(it, spirv) {
        if (opcode_of(it) == opcode && word_of(it, 1) == id)
            return it;
    }
    return NULL;
}

static int decoration_of(Spirv spirv, uint32_t id, uint32_t decoration) {
    FOR_INSTRUCTIONS(it, spirv) {
        if (opcode_of(it) == OP_DECORATE && word_of(it, 1) == id && word_of(it, 2) == decoration)
            return (int)(word_of(it, 3) & 0xffff);
    }
    return -1;
}

static bool is_used(Spirv spirv, uint32_t id) {
    FOR_INSTRUCTIONS(it, spirv) {
        uint32_t opcode = opcode_of(it);
        bool takes_pointer =
            opcode == OP_LOAD || opcode == OP_ACCESS_CHAIN || opcode == OP_IMAGE_TEXEL_POINTER;
        if ((takes_pointer && word_of(it, 3) == id) || (opcode == OP_STORE && word_of(it, 1) == id))
            return true;
        for (uint32_t i = 4; opcode == OP_FUNCTION_CALL && i < length_of(it); i++)
            if (it[i] == id)
                return true;
    }
    return false;
}

static void take_name(Spirv spirv, uint32_t id, Resource *resource) {
    Instruction name = find(spirv, OP_NAME, id);
    if (!resource->name[0] && word_of(name, 2))
        text_format(resource->name, sizeof resource->name, "%.*s",
                    (int)((length_of(name) - 2) * sizeof *name), (const char *)(name + 2));
}

static bool is_integer(Spirv spirv, uint32_t type) {
    Instruction vector = find(spirv, OP_TYPE_VECTOR, type);
    return find(spirv, OP_TYPE_INT, vector ? word_of(vector, 2) : type);
}

static ResourceKind describe_opaque(Spirv spirv, uint32_t type, Resource *resource) {
    enum { TEXEL_TYPE = 2, DIMENSION, ARRAYED = 5, MULTISAMPLED, SAMPLED, FORMAT };
    Instruction filtered = find(spirv, OP_TYPE_SAMPLED_IMAGE, type);
    Instruction image = find(spirv, OP_TYPE_IMAGE, filtered ? word_of(filtered, 2) : type);
    if (find(spirv, OP_TYPE_SAMPLER, type))
        return RESOURCE_SAMPLER;
    if (word_of(image, DIMENSION) != DIMENSION_2D || word_of(image, ARRAYED) ||
        word_of(image, MULTISAMPLED))
        return RESOURCE_OTHER;
    uint32_t format = word_of(image, FORMAT);
    resource->is_integer = is_integer(spirv, word_of(image, TEXEL_TYPE));
    resource->format =
        format && format <= (uint32_t)COUNT_OF(image_formats) ? image_formats[format - 1] : NULL;
    return filtered                                      ? RESOURCE_FILTERED_TEXTURE
           : word_of(image, SAMPLED) == IMAGE_IS_STORAGE ? RESOURCE_IMAGE
                                                         : RESOURCE_TEXTURE;
}

// False for a variable that the host has no part in.
static bool describe(Spirv spirv, ShaderStage stage, Instruction variable, Resource *resource) {
    uint32_t id = word_of(variable, 2), storage = word_of(variable, 3);
    bool is_varying = storage == STORAGE_INPUT || storage == STORAGE_OUTPUT;
    if (!is_varying && storage != STORAGE_UNIFORM_CONSTANT && storage != STORAGE_UNIFORM &&
        storage != STORAGE_PUSH_CONSTANT && storage != STORAGE_STORAGE_BUFFER)
        return false;
    uint32_t type = word_of(find(spirv, OP_TYPE_POINTER, word_of(variable, 1)), 3);
    *resource = (Resource){
        .kind = RESOURCE_OTHER,
        .number = decoration_of(spirv, id, is_varying ? DECORATION_LOCATION : DECORATION_BINDING)};
    if (storage == STORAGE_UNIFORM) // a block goes by the name of its type
        take_name(spirv, type, resource);
    take_name(spirv, id, resource);
    take_name(spirv, type, resource); // for any other block that has no name of its own
    if (storage == STORAGE_OUTPUT && stage == SHADER_FRAGMENT) {
        resource->kind = RESOURCE_TARGET;
        resource->is_integer = is_integer(spirv, type);
    } else if (storage == STORAGE_UNIFORM && find(spirv, OP_TYPE_STRUCT, type)) {
        resource->kind = RESOURCE_UNIFORMS;
    } else if (storage == STORAGE_UNIFORM_CONSTANT) {
        resource->kind = describe_opaque(spirv, type, resource);
    }
    if (decoration_of(spirv, id, DECORATION_DESCRIPTOR_SET) > 0)
        resource->kind = RESOURCE_OTHER;
    bool is_built_in = is_varying && resource->number < 0;
    return !is_built_in && is_used(spirv, id);
}

bool reflect(Spirv spirv, ShaderStage stage, Reflection *reflection) {
    *reflection = (Reflection){0};
    FOR_INSTRUCTIONS(it, spirv) {
        Resource resource;
        if (opcode_of(it) == OP_EXECUTION_MODE && word_of(it, 2) == MODE_LOCAL_SIZE)
            for (uint32_t axis = 0; axis < 3; axis++)
                reflection->group_size[axis] = (int)(word_of(it, 3 + axis) & 0xffff);
        if (opcode_of(it) != OP_VARIABLE || !describe(spirv, stage, it, &resource))
            continue;
        if (reflection->count == MAX_RESOURCES)
            return false;
        reflection->resources[reflection->count++] = resource;
    }
    return true;
}

static uint32_t constant_or_one(Spirv spirv, uint32_t id) {
    FOR_INSTRUCTIONS(it, spirv) {
        if ((opcode_of(it) == OP_CONSTANT || opcode_of(it) == OP_SPEC_CONSTANT) &&
            word_of(it, 2) == id)
            return word_of(it, 3);
    }
    return 1;
}

// A double, since arrays of arrays could overflow an integer.
static double bytes_of(Spirv spirv, uint32_t type, int depth) {
    enum { DEEPEST = 16, BOOL_BYTES = 4 };
    FOR_INSTRUCTIONS(it, spirv) {
        uint32_t opcode = opcode_of(it), part = word_of(it, 2);
        if (opcode < OP_TYPE_BOOL || opcode > OP_TYPE_STRUCT || word_of(it, 1) != type ||
            depth > DEEPEST)
            continue;
        if (opcode == OP_TYPE_INT || opcode == OP_TYPE_FLOAT)
            return part / 8.0;
        if (opcode == OP_TYPE_VECTOR || opcode == OP_TYPE_MATRIX)
            return word_of(it, 3) * bytes_of(spirv, part, depth + 1);
        if (opcode == OP_TYPE_ARRAY)
            return constant_or_one(spirv, word_of(it, 3)) * bytes_of(spirv, part, depth + 1);
        double bytes = opcode == OP_TYPE_BOOL ? BOOL_BYTES : 0;
        for (uint32_t i = 2; opcode == OP_TYPE_STRUCT && i < length_of(it); i++)
            bytes += bytes_of(spirv, it[i], depth + 1);
        return bytes;
    }
    return 0;
}

double reflect_shared_bytes(Spirv spirv) {
    double bytes = 0;
    FOR_INSTRUCTIONS(it, spirv) {
        if (opcode_of(it) == OP_VARIABLE && word_of(it, 3) == STORAGE_WORKGROUP)
            bytes += bytes_of(spirv, word_of(find(spirv, OP_TYPE_POINTER, word_of(it, 1)), 3), 0);
    }
    return bytes;
}
