// A bare Vulkan device that shares nothing with halfres, and pipelines from any SPIR-V file.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include <volk.h>

enum { MOST_BINDINGS = 32 };

typedef struct {
    VkInstance instance;
    VkPhysicalDevice physical;
    VkDevice device;
    uint32_t family;
} Host;

typedef struct {
    VkDescriptorSetLayoutBinding bindings[MOST_BINDINGS];
    uint32_t binding_count;
    VkDescriptorSetLayout set_layout;
    VkPipelineLayout layout;
    VkPipeline handle;
} Shader;

// These end the program on any failure.
_Noreturn void die(const char *what, const char *why);
void check(VkResult result, const char *call);
#define CHECK(function, ...) check(function(__VA_ARGS__), #function)

// The bytes end with a null that `size` does not count.
void *read_file(const char *path, size_t *size);

// The first device. With `statistics`, its pipelines keep what the compiler counted.
Host host_open(bool statistics);
Shader shader_load(const Host *host, const char *path, const VkSpecializationInfo *constants,
                   bool statistics);
