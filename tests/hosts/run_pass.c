// run_pass FILE.spv GROUPS_X GROUPS_Y RESOURCE...: one dispatch on ordinary Vulkan images.
// The resources are in the order of their bindings. Each is "sampler,FILTER", "constants,X,Y" or
// "FORMAT,FILTER,WIDTH,HEIGHT,FILE", whose raw texels are read before and written back after.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host.h"

enum { MOST_FIELDS = 5 };

typedef struct {
    char *fields[MOST_FIELDS];
    VkDescriptorImageInfo image_info;
    VkDescriptorBufferInfo buffer_info;
    VkImage image;
    VkSubresourceLayout layout;
    char *mapped;
    size_t row_bytes, rows;
} Resource;

static Host host;

static uint32_t number(const char *text) {
    return text ? (uint32_t)strtoul(text, NULL, 10) : 0;
}

static VkDeviceMemory allocate(VkMemoryRequirements needs, Resource *resource) {
    const VkMemoryPropertyFlags wanted =
        VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
    VkPhysicalDeviceMemoryProperties kinds;
    VkMemoryAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                 .allocationSize = needs.size};
    VkDeviceMemory memory = VK_NULL_HANDLE;
    vkGetPhysicalDeviceMemoryProperties(host.physical, &kinds);
    while (!(needs.memoryTypeBits >> info.memoryTypeIndex & 1) ||
           (kinds.memoryTypes[info.memoryTypeIndex].propertyFlags & wanted) != wanted)
        if (++info.memoryTypeIndex == kinds.memoryTypeCount)
            die("Vulkan", "no memory can be mapped");
    CHECK(vkAllocateMemory, host.device, &info, NULL, &memory);
    CHECK(vkMapMemory, host.device, memory, 0, VK_WHOLE_SIZE, 0, (void **)&resource->mapped);
    return memory;
}

static void move_texels(const Resource *resource, bool saves) {
    FILE *file = fopen(resource->fields[4], saves ? "wb" : "rb");
    for (size_t y = 0; y < resource->rows; y++) {
        char *row = resource->mapped + resource->layout.offset + y * resource->layout.rowPitch;
        if (!file || (saves ? fwrite(row, resource->row_bytes, 1, file)
                            : fread(row, resource->row_bytes, 1, file)) != 1)
            die(resource->fields[4], "cannot be read or written");
    }
    if (file)
        fclose(file);
}

static void make_image(Resource *resource, VkCommandBuffer commands) {
    bool wide = strcmp(resource->fields[0], "rgba32f") == 0;
    VkImageCreateInfo image = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .imageType = VK_IMAGE_TYPE_2D,
        .format = wide                                        ? VK_FORMAT_R32G32B32A32_SFLOAT
                  : strcmp(resource->fields[0], "r32ui") == 0 ? VK_FORMAT_R32_UINT
                                                              : VK_FORMAT_R32_SFLOAT,
        .extent = {number(resource->fields[2]), number(resource->fields[3]), 1},
        .mipLevels = 1,
        .arrayLayers = 1,
        .samples = VK_SAMPLE_COUNT_1_BIT,
        .tiling = VK_IMAGE_TILING_LINEAR,
        .usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_STORAGE_BIT,
        .initialLayout = VK_IMAGE_LAYOUT_PREINITIALIZED};
    VkMemoryRequirements needs;
    CHECK(vkCreateImage, host.device, &image, NULL, &resource->image);
    vkGetImageMemoryRequirements(host.device, resource->image, &needs);
    CHECK(vkBindImageMemory, host.device, resource->image, allocate(needs, resource), 0);
    vkGetImageSubresourceLayout(host.device, resource->image,
                                &(VkImageSubresource){VK_IMAGE_ASPECT_COLOR_BIT, 0, 0},
                                &resource->layout);
    resource->row_bytes = (size_t)image.extent.width * (wide ? 16 : 4);
    resource->rows = image.extent.height;
    move_texels(resource, false);
    VkImageViewCreateInfo view = {.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                  .image = resource->image,
                                  .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                  .format = image.format,
                                  .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
    CHECK(vkCreateImageView, host.device, &view, NULL, &resource->image_info.imageView);
    VkImageMemoryBarrier barrier = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
        .dstAccessMask = VK_ACCESS_SHADER_READ_BIT | VK_ACCESS_SHADER_WRITE_BIT,
        .oldLayout = VK_IMAGE_LAYOUT_PREINITIALIZED,
        .newLayout = resource->image_info.imageLayout = VK_IMAGE_LAYOUT_GENERAL,
        .image = resource->image,
        .subresourceRange = view.subresourceRange};
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_HOST_BIT, VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT,
                         0, 0, NULL, 0, NULL, 1, &barrier);
}

static void make_sampler(Resource *resource) {
    VkFilter filter =
        strcmp(resource->fields[1], "linear") == 0 ? VK_FILTER_LINEAR : VK_FILTER_NEAREST;
    VkSamplerCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                                .magFilter = filter,
                                .minFilter = filter,
                                .addressModeU = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
                                .addressModeV = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE};
    CHECK(vkCreateSampler, host.device, &info, NULL, &resource->image_info.sampler);
}

static void make_constants(Resource *resource) {
    const uint32_t values[4] = {number(resource->fields[1]), number(resource->fields[2])};
    VkBufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                               .size = sizeof values,
                               .usage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT};
    VkMemoryRequirements needs;
    CHECK(vkCreateBuffer, host.device, &info, NULL, &resource->buffer_info.buffer);
    vkGetBufferMemoryRequirements(host.device, resource->buffer_info.buffer, &needs);
    CHECK(vkBindBufferMemory, host.device, resource->buffer_info.buffer, allocate(needs, resource),
          0);
    memcpy(resource->mapped, values, sizeof values);
    resource->buffer_info.range = sizeof values;
}

static void make_resource(char *text, Resource *resource, VkCommandBuffer commands) {
    for (int i = 0; i < MOST_FIELDS; i++)
        resource->fields[i] = strsep(&text, ",");
    if (!resource->fields[1])
        die(resource->fields[0], "is no resource");
    if (strcmp(resource->fields[0], "constants") == 0)
        make_constants(resource);
    else
        make_sampler(resource);
    if (resource->fields[4])
        make_image(resource, commands);
}

static void bind(const Shader *shader, const Resource *resources, VkCommandBuffer commands) {
    VkDescriptorPoolSize sizes[MOST_BINDINGS];
    for (uint32_t i = 0; i < shader->binding_count; i++)
        sizes[i] = (VkDescriptorPoolSize){shader->bindings[i].descriptorType, 1};
    VkDescriptorPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                       .maxSets = 1,
                                       .poolSizeCount = shader->binding_count,
                                       .pPoolSizes = sizes};
    VkDescriptorSetAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                        .descriptorSetCount = 1,
                                        .pSetLayouts = &shader->set_layout};
    VkDescriptorSet set = VK_NULL_HANDLE;
    CHECK(vkCreateDescriptorPool, host.device, &pool, NULL, &info.descriptorPool);
    CHECK(vkAllocateDescriptorSets, host.device, &info, &set);
    for (uint32_t i = 0; i < shader->binding_count; i++) {
        const Resource *resource = &resources[shader->bindings[i].binding % MOST_BINDINGS];
        VkWriteDescriptorSet write = {.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                      .dstSet = set,
                                      .dstBinding = shader->bindings[i].binding,
                                      .descriptorCount = 1,
                                      .descriptorType = shader->bindings[i].descriptorType,
                                      .pImageInfo = &resource->image_info,
                                      .pBufferInfo = &resource->buffer_info};
        vkUpdateDescriptorSets(host.device, 1, &write, 0, NULL);
    }
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, shader->handle);
    vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_COMPUTE, shader->layout, 0, 1, &set, 0,
                            NULL);
}

static VkCommandBuffer begin(void) {
    VkCommandPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                    .queueFamilyIndex = host.family};
    VkCommandBufferAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                        .commandBufferCount = 1};
    VkCommandBuffer commands = VK_NULL_HANDLE;
    CHECK(vkCreateCommandPool, host.device, &pool, NULL, &info.commandPool);
    CHECK(vkAllocateCommandBuffers, host.device, &info, &commands);
    CHECK(vkBeginCommandBuffer, commands,
          &(VkCommandBufferBeginInfo){.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO});
    return commands;
}

static void finish(VkCommandBuffer commands) {
    VkMemoryBarrier barrier = {VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL, VK_ACCESS_SHADER_WRITE_BIT,
                               VK_ACCESS_HOST_READ_BIT};
    VkSubmitInfo submit = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                           .commandBufferCount = 1,
                           .pCommandBuffers = &commands};
    VkQueue queue = VK_NULL_HANDLE;
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT, VK_PIPELINE_STAGE_HOST_BIT,
                         0, 1, &barrier, 0, NULL, 0, NULL);
    CHECK(vkEndCommandBuffer, commands);
    vkGetDeviceQueue(host.device, host.family, 0, &queue);
    CHECK(vkQueueSubmit, queue, 1, &submit, VK_NULL_HANDLE);
    CHECK(vkQueueWaitIdle, queue);
}

int main(int count, char **words) {
    static Resource resources[MOST_BINDINGS];
    if (count < 5 || count > 4 + MOST_BINDINGS)
        die("usage", "run_pass FILE.spv GROUPS_X GROUPS_Y RESOURCE...");
    host = host_open(false);
    Shader shader = shader_load(&host, words[1], NULL, false);
    VkCommandBuffer commands = begin();
    for (int i = 4; i < count; i++)
        make_resource(words[i], &resources[i - 4], commands);
    bind(&shader, resources, commands);
    vkCmdDispatch(commands, number(words[2]), number(words[3]), 1);
    finish(commands);
    for (int i = 4; i < count; i++)
        if (resources[i - 4].image)
            move_texels(&resources[i - 4], true);
    return 0;
}
