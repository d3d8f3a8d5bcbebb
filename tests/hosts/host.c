#define VOLK_IMPLEMENTATION
#include "host.h"

#include <stdio.h>
#include <stdlib.h>

// From the SPIR-V specification.
enum {
    OP_TYPE_IMAGE = 25,
    OP_TYPE_SAMPLER = 26,
    OP_TYPE_POINTER = 32,
    OP_VARIABLE = 59,
    OP_DECORATE = 71,
    DECORATION_BINDING = 33,
    DIM_BUFFER = 5,
    CLASS_UNIFORM = 2,
    CLASS_STORAGE_BUFFER = 12,
};

void die(const char *what, const char *why) {
    fprintf(stderr, "%s: %s\n", what, why);
    exit(1);
}

void check(VkResult result, const char *call) {
    if (result != VK_SUCCESS)
        die(call, "failed");
}

void *read_file(const char *path, size_t *size) {
    FILE *file = fopen(path, "rb");
    long length = file && fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    void *bytes = length >= 0 ? calloc((size_t)length + 1, 1) : NULL;
    *size = (size_t)length;
    if (!bytes || fseek(file, 0, SEEK_SET) != 0 || fread(bytes, 1, *size, file) != *size)
        die(path, "cannot be read");
    fclose(file);
    return bytes;
}

Host host_open(bool statistics) {
    Host host = {0};
    check(volkInitialize(), "volkInitialize");
    VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                     .apiVersion = VK_API_VERSION_1_1};
    VkInstanceCreateInfo instance = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                     .pApplicationInfo = &application};
    CHECK(vkCreateInstance, &instance, NULL, &host.instance);
    volkLoadInstance(host.instance);
    VkQueueFamilyProperties families[8];
    uint32_t count = 1;
    if (vkEnumeratePhysicalDevices(host.instance, &count, &host.physical) < 0 || !count)
        die("Vulkan", "there is no device");
    count = 8;
    vkGetPhysicalDeviceQueueFamilyProperties(host.physical, &count, families);
    while (host.family + 1 < count && !(families[host.family].queueFlags & VK_QUEUE_COMPUTE_BIT))
        host.family++;

    const char *extension = VK_KHR_PIPELINE_EXECUTABLE_PROPERTIES_EXTENSION_NAME;
    VkPhysicalDevicePipelineExecutablePropertiesFeaturesKHR feature = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_EXECUTABLE_PROPERTIES_FEATURES_KHR,
        .pipelineExecutableInfo = VK_TRUE};
    VkDeviceQueueCreateInfo queue = {.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                     .queueFamilyIndex = host.family,
                                     .queueCount = 1,
                                     .pQueuePriorities = &(float){1}};
    VkDeviceCreateInfo device = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                 .pNext = statistics ? &feature : NULL,
                                 .queueCreateInfoCount = 1,
                                 .pQueueCreateInfos = &queue,
                                 .enabledExtensionCount = statistics,
                                 .ppEnabledExtensionNames = &extension};
    CHECK(vkCreateDevice, host.physical, &device, NULL, &host.device);
    volkLoadDevice(host.device);
    return host;
}

typedef struct {
    const uint32_t *first, *end;
} Code;

// The instruction with this opcode whose word number `place` is `id`, or null.
static const uint32_t *find(Code code, uint32_t opcode, int place, uint32_t id) {
    for (const uint32_t *word = code.first; word < code.end; word += *word >> 16)
        if ((*word & 0xffff) == opcode && word[place] == id)
            return word;
    return NULL;
}

static VkDescriptorType type_of(Code code, uint32_t id) {
    const uint32_t *variable = find(code, OP_VARIABLE, 2, id);
    const uint32_t *pointer = variable ? find(code, OP_TYPE_POINTER, 1, variable[1]) : NULL;
    if (!pointer)
        die("SPIR-V", "a binding has no variable");
    const uint32_t *image = find(code, OP_TYPE_IMAGE, 1, pointer[3]);
    if (image)
        return image[3] == DIM_BUFFER ? VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER
               : image[7] == 2        ? VK_DESCRIPTOR_TYPE_STORAGE_IMAGE
                                      : VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE;
    if (pointer[2] == CLASS_STORAGE_BUFFER || pointer[2] == CLASS_UNIFORM)
        return pointer[2] == CLASS_UNIFORM ? VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER
                                           : VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
    return find(code, OP_TYPE_SAMPLER, 1, pointer[3]) ? VK_DESCRIPTOR_TYPE_SAMPLER
                                                      : VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
}

static void create_layouts(const Host *host, Code code, Shader *shader) {
    for (const uint32_t *word = code.first; word < code.end; word += *word >> 16)
        if ((*word & 0xffff) == OP_DECORATE && word[2] == DECORATION_BINDING &&
            shader->binding_count < MOST_BINDINGS)
            shader->bindings[shader->binding_count++] = (VkDescriptorSetLayoutBinding){
                word[3], type_of(code, word[1]), 1, VK_SHADER_STAGE_COMPUTE_BIT, NULL};
    VkDescriptorSetLayoutCreateInfo set = {.sType =
                                               VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                           .bindingCount = shader->binding_count,
                                           .pBindings = shader->bindings};
    CHECK(vkCreateDescriptorSetLayout, host->device, &set, NULL, &shader->set_layout);
    VkPipelineLayoutCreateInfo layout = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
        .setLayoutCount = 1,
        .pSetLayouts = &shader->set_layout,
        .pushConstantRangeCount = 1,
        .pPushConstantRanges = &(VkPushConstantRange){VK_SHADER_STAGE_COMPUTE_BIT, 0, 128}};
    CHECK(vkCreatePipelineLayout, host->device, &layout, NULL, &shader->layout);
}

Shader shader_load(const Host *host, const char *path, const VkSpecializationInfo *constants,
                   bool statistics) {
    Shader shader = {0};
    size_t size = 0;
    uint32_t *words = read_file(path, &size);
    create_layouts(host, (Code){words + 5, words + size / 4}, &shader);
    VkShaderModuleCreateInfo code = {
        .sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, .codeSize = size, .pCode = words};
    VkComputePipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
        .flags = statistics ? VK_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR |
                                  VK_PIPELINE_CREATE_CAPTURE_INTERNAL_REPRESENTATIONS_BIT_KHR
                            : 0,
        .stage = {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                  .stage = VK_SHADER_STAGE_COMPUTE_BIT,
                  .pName = "main",
                  .pSpecializationInfo = constants},
        .layout = shader.layout};
    CHECK(vkCreateShaderModule, host->device, &code, NULL, &info.stage.module);
    CHECK(vkCreateComputePipelines, host->device, VK_NULL_HANDLE, 1, &info, NULL, &shader.handle);
    vkDestroyShaderModule(host->device, info.stage.module, NULL);
    free(words);
    return shader;
}
