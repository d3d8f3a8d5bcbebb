// What any SPIR-V module asks of its host.
#pragma once

#include "gpu/kernel.h"

typedef enum {
    RESOURCE_FILTERED_TEXTURE, // with its own sampler, as in GLSL
    RESOURCE_TEXTURE,
    RESOURCE_IMAGE,
    RESOURCE_SAMPLER,
    RESOURCE_UNIFORMS,
    RESOURCE_TARGET, // a fragment shader's output
    RESOURCE_OTHER,  // such as a storage buffer, an array, or an input from the vertex shader
} ResourceKind;

typedef struct {
    char name[96];
    ResourceKind kind;
    int number;         // its binding, or a target's location
    bool is_integer;    // of a texture, an image or a target
    const char *format; // of an image, as GLSL spells it; null if it states none
} Resource;

enum { MAX_RESOURCES = 32 };

typedef struct {
    Resource resources[MAX_RESOURCES]; // those that its code uses
    int count;
    int group_size[3];
} Reflection;

// False if it uses more than fit.
bool reflect(Spirv spirv, ShaderStage stage, Reflection *reflection);

// The least that its shared variables take, which is with no padding.
double reflect_shared_bytes(Spirv spirv);
