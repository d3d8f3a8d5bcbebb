// Binds the resources of a pass over textures, and runs it.
#include <stdlib.h>
#include <string.h>

#include "gpu/pass_parts.h"

// A block may be longer than the ints that it is given. The rest is then zero.
enum { UNIFORM_BYTES = 1024 };

static const struct {
    VkDescriptorType type;
    VkImageLayout layout;
} kinds[] = {[RESOURCE_FILTERED_TEXTURE] = {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
                                            VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL},
             [RESOURCE_TEXTURE] = {VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE,
                                   VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL},
             [RESOURCE_IMAGE] = {VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, VK_IMAGE_LAYOUT_GENERAL},
             [RESOURCE_SAMPLER] = {.type = VK_DESCRIPTOR_TYPE_SAMPLER},
             [RESOURCE_UNIFORMS] = {.type = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER},
             [RESOURCE_TARGET] = {.layout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL}};

static bool create_samplers(Gpu *gpu, GpuPass *pass) {
    for (int linear = 0; linear < COUNT_OF(pass->samplers); linear++) {
        VkFilter filter = linear ? VK_FILTER_LINEAR : VK_FILTER_NEAREST;
        VkSamplerCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                                    .magFilter = filter,
                                    .minFilter = filter,
                                    .addressModeU = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
                                    .addressModeV = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE};
        if (!VK_OK(&gpu->error, vkCreateSampler, gpu->device, &info, NULL, &pass->samplers[linear]))
            return false;
    }
    return true;
}

static bool create_layouts(Gpu *gpu, GpuPass *pass) {
    const PassParams *params = &pass->params;
    VkShaderStageFlags stage =
        params->vertex_code.words ? VK_SHADER_STAGE_FRAGMENT_BIT : VK_SHADER_STAGE_COMPUTE_BIT;
    VkDescriptorSetLayoutBinding bindings[MAX_RESOURCES];
    // A pool may not be empty, and so has room for one more.
    VkDescriptorPoolSize sizes[MAX_RESOURCES + 1] = {{VK_DESCRIPTOR_TYPE_SAMPLER, 1}};
    uint32_t count = 0;
    for (const PassResource *it = params->resources; it < params->resources + params->count; it++)
        if (it->kind != RESOURCE_TARGET) {
            VkDescriptorType type = kinds[it->kind].type;
            bindings[count++] =
                (VkDescriptorSetLayoutBinding){(uint32_t)it->number, type, 1, stage, NULL};
            sizes[count] = (VkDescriptorPoolSize){type, 1};
        }
    VkDescriptorSetLayoutCreateInfo set = {.sType =
                                               VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                           .bindingCount = count,
                                           .pBindings = bindings};
    VkPipelineLayoutCreateInfo layout = {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                         .setLayoutCount = 1,
                                         .pSetLayouts = &pass->set_layout};
    VkDescriptorPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                       .maxSets = 1,
                                       .poolSizeCount = count + 1,
                                       .pPoolSizes = sizes};
    Error *error = &gpu->error;
    return VK_OK(error, vkCreateDescriptorSetLayout, gpu->device, &set, NULL, &pass->set_layout) &&
           VK_OK(error, vkCreatePipelineLayout, gpu->device, &layout, NULL, &pass->layout) &&
           VK_OK(error, vkCreateDescriptorPool, gpu->device, &pool, NULL, &pass->pool);
}

static bool fill_uniforms(Gpu *gpu, const PassResource *resource, GpuBuffer **buffer) {
    if (!(*buffer = buffer_allocate(gpu, UNIFORM_BYTES, MEMORY_STAGING)))
        return false;
    memset((*buffer)->memory.mapped, 0, UNIFORM_BYTES);
    memcpy((*buffer)->memory.mapped, resource->ints, sizeof resource->ints);
    return memory_share(gpu, &(*buffer)->memory, true);
}

static bool bind_resources(Gpu *gpu, GpuPass *pass) {
    VkDescriptorSetAllocateInfo allocate = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                            .descriptorPool = pass->pool,
                                            .descriptorSetCount = 1,
                                            .pSetLayouts = &pass->set_layout};
    if (!VK_OK(&gpu->error, vkAllocateDescriptorSets, gpu->device, &allocate, &pass->set))
        return false;
    for (int i = 0; i < pass->params.count; i++) {
        const PassResource *resource = &pass->params.resources[i];
        if (resource->kind == RESOURCE_UNIFORMS &&
            !fill_uniforms(gpu, resource, &pass->uniforms[i]))
            return false;
        // Vulkan reads what suits the type.
        VkDescriptorImageInfo image = {pass->samplers[resource->linear],
                                       resource->texture ? resource->texture->view : VK_NULL_HANDLE,
                                       kinds[resource->kind].layout};
        VkDescriptorBufferInfo range = {
            pass->uniforms[i] ? pass->uniforms[i]->handle : VK_NULL_HANDLE, 0, UNIFORM_BYTES};
        VkWriteDescriptorSet write = {.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                      .dstSet = pass->set,
                                      .dstBinding = (uint32_t)resource->number,
                                      .descriptorCount = 1,
                                      .descriptorType = kinds[resource->kind].type,
                                      .pImageInfo = &image,
                                      .pBufferInfo = &range};
        if (resource->kind != RESOURCE_TARGET)
            vkUpdateDescriptorSets(gpu->device, 1, &write, 0, NULL);
    }
    return true;
}

GpuPass *gpu_pass_create(Gpu *gpu, const PassParams *params) {
    GpuPass *pass = gpu_failed(gpu) ? NULL : calloc(1, sizeof *pass);
    if (!pass) {
        (void)(gpu_failed(gpu) || FAIL_MEMORY(&gpu->error));
        return NULL;
    }
    pass->params = *params;
    if (!create_samplers(gpu, pass) || !create_layouts(gpu, pass) || !bind_resources(gpu, pass) ||
        !pass_pipeline_create(gpu, pass))
        gpu_pass_destroy(gpu, &pass);
    return pass;
}

void gpu_pass_destroy(Gpu *gpu, GpuPass **owner) {
    GpuPass *pass = *owner;
    if (!pass)
        return;
    commands_flush(gpu);
    if (gpu_any_hung())
        return;
    vkDestroyPipeline(gpu->device, pass->pipeline, NULL);
    vkDestroyFramebuffer(gpu->device, pass->framebuffer, NULL);
    vkDestroyRenderPass(gpu->device, pass->render_pass, NULL);
    vkDestroyPipelineLayout(gpu->device, pass->layout, NULL);
    vkDestroyDescriptorPool(gpu->device, pass->pool, NULL);
    vkDestroyDescriptorSetLayout(gpu->device, pass->set_layout, NULL);
    for (int i = 0; i < 2; i++) {
        vkDestroyShaderModule(gpu->device, pass->modules[i], NULL);
        vkDestroySampler(gpu->device, pass->samplers[i], NULL);
    }
    for (int i = 0; i < MAX_RESOURCES; i++)
        gpu_release(gpu, &pass->uniforms[i]);
    free(pass);
    *owner = NULL;
}

static void draw(VkCommandBuffer commands, const GpuPass *pass) {
    const Window *at = &pass->params.viewport;
    VkRenderPassBeginInfo begin = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
        .renderPass = pass->render_pass,
        .framebuffer = pass->framebuffer,
        .renderArea = {{at->x, at->y}, {(uint32_t)at->width, (uint32_t)at->height}}};
    vkCmdBeginRenderPass(commands, &begin, VK_SUBPASS_CONTENTS_INLINE);
    vkCmdDraw(commands, 3, 1, 0, 0);
    vkCmdEndRenderPass(commands);
}

// Each is a submit of its own, so that a hang is put down to the right file.
void gpu_pass_run(Gpu *gpu, GpuPass *pass, const char *label) {
    if (!pass || !commands_next(gpu))
        return;
    const PassParams *params = &pass->params;
    KernelTime *time = label ? timing_of(gpu, label) : NULL;
    VkPipelineBindPoint point =
        pass->render_pass ? VK_PIPELINE_BIND_POINT_GRAPHICS : VK_PIPELINE_BIND_POINT_COMPUTE;
    for (const PassResource *it = params->resources; it < params->resources + params->count; it++)
        if (it->texture)
            texture_use(gpu, it->texture, kinds[it->kind].layout);
    if (!commands_flush(gpu) || !commands_next(gpu))
        return;
    gpu->suspect = params->file;
    vkCmdBindPipeline(gpu->commands, point, pass->pipeline);
    vkCmdBindDescriptorSets(gpu->commands, point, pass->layout, 0, 1, &pass->set, 0, NULL);
    timing_start(gpu, time);
    if (pass->render_pass)
        draw(gpu->commands, pass);
    else
        vkCmdDispatch(gpu->commands, (uint32_t)params->groups[0], (uint32_t)params->groups[1], 1);
    timing_finish(gpu, time);
    commands_flush(gpu);
    if (time)
        time->dispatches++;
}
