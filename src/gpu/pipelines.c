// Every kernel shares one layout, and a pipeline is built only when it is asked for.
#include <stdlib.h>
#include <string.h>

#include "gpu/internal.h"

bool pipelines_create_layout(Gpu *gpu) {
    VkDescriptorSetLayoutBinding bindings[MAX_INPUTS + MAX_OUTPUTS];
    for (int i = 0; i < COUNT_OF(bindings); i++)
        bindings[i] = (VkDescriptorSetLayoutBinding){
            .binding = (uint32_t)i,
            .descriptorType = i < MAX_INPUTS ? VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER
                                             : VK_DESCRIPTOR_TYPE_STORAGE_BUFFER,
            .descriptorCount = 1,
            .stageFlags = VK_SHADER_STAGE_COMPUTE_BIT};
    VkDescriptorSetLayoutCreateInfo set = {.sType =
                                               VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                           .bindingCount = COUNT_OF(bindings),
                                           .pBindings = bindings};
    VkPushConstantRange push = {.stageFlags = VK_SHADER_STAGE_COMPUTE_BIT,
                                .size = sizeof(int32_t) + MAX_PARAMS};
    VkPipelineLayoutCreateInfo layout = {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                         .setLayoutCount = 1,
                                         .pSetLayouts = &gpu->set_layout,
                                         .pushConstantRangeCount = 1,
                                         .pPushConstantRanges = &push};
    VkDescriptorPoolSize sizes[] = {
        {VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER, MAX_INPUTS * MAX_QUEUED_DISPATCHES},
        {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, MAX_OUTPUTS * MAX_QUEUED_DISPATCHES}};
    VkDescriptorPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                       .maxSets = MAX_QUEUED_DISPATCHES,
                                       .poolSizeCount = COUNT_OF(sizes),
                                       .pPoolSizes = sizes};
    Error *error = &gpu->error;
    return VK_OK(error, vkCreateDescriptorSetLayout, gpu->device, &set, NULL, &gpu->set_layout) &&
           VK_OK(error, vkCreatePipelineLayout, gpu->device, &layout, NULL,
                 &gpu->pipeline_layout) &&
           VK_OK(error, vkCreateDescriptorPool, gpu->device, &pool, NULL, &gpu->descriptor_pool);
}

static void build(void *argument) {
    Pipeline *pipeline = argument;
    const Gpu *gpu = pipeline->gpu;
    const Spirv *spirv = pipeline->spirv;
    VkShaderModuleCreateInfo code = {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                     .codeSize = spirv->bytes,
                                     .pCode = spirv->words};
    VkShaderModule module = VK_NULL_HANDLE;
    if (!VK_OK(&pipeline->error, vkCreateShaderModule, gpu->device, &code, NULL, &module))
        return;
    VkSpecializationMapEntry entries[MAX_CONSTANTS];
    for (uint32_t i = 0; i < MAX_CONSTANTS; i++)
        entries[i] = (VkSpecializationMapEntry){i, i * (uint32_t)sizeof(int32_t), sizeof(int32_t)};
    VkSpecializationInfo constants = {.mapEntryCount = MAX_CONSTANTS,
                                      .pMapEntries = entries,
                                      .dataSize = sizeof pipeline->constants,
                                      .pData = pipeline->constants};
    VkComputePipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
        .stage = {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                  .stage = VK_SHADER_STAGE_COMPUTE_BIT,
                  .module = module,
                  .pName = "main",
                  .pSpecializationInfo = &constants},
        .layout = gpu->pipeline_layout};
    VK_OK(&pipeline->error, vkCreateComputePipelines, gpu->device, VK_NULL_HANDLE, 1, &info, NULL,
          &pipeline->handle);
    vkDestroyShaderModule(gpu->device, module, NULL);
}

static Pipeline *find_or_start(Gpu *gpu, const Dispatch *dispatch) {
    for (Pipeline *built = gpu->pipelines; built; built = built->next)
        if (strcmp(built->spirv->name, dispatch->kernel) == 0 &&
            memcmp(built->constants, dispatch->constants, sizeof built->constants) == 0)
            return built;

    const Spirv *spirv = spirv_kernels;
    while (spirv->name && strcmp(spirv->name, dispatch->kernel) != 0)
        spirv++;
    Pipeline *pipeline = spirv->name ? calloc(1, sizeof *pipeline) : NULL;
    if (!pipeline) {
        error_set(&gpu->error, STATUS_VULKAN, "kernel %s: %s", dispatch->kernel,
                  spirv->name ? "out of memory" : "not in this build; run 'make clean all'");
        return NULL;
    }
    *pipeline = (Pipeline){.next = gpu->pipelines, .gpu = gpu, .spirv = spirv};
    memcpy(pipeline->constants, dispatch->constants, sizeof pipeline->constants);
    gpu->pipelines = pipeline;
    task_start(&pipeline->building, build, pipeline);
    return pipeline;
}

void gpu_prepare(Gpu *gpu, const Dispatch *dispatch) {
    if (!gpu->params.timings && !gpu_failed(gpu)) // building would slow a software device's kernels
        find_or_start(gpu, dispatch);
}

Pipeline *pipelines_get(Gpu *gpu, const Dispatch *dispatch) {
    Pipeline *pipeline = find_or_start(gpu, dispatch);
    if (!pipeline)
        return NULL;
    task_wait(&pipeline->building);
    if (pipeline->error.status != STATUS_DONE)
        gpu->error = pipeline->error;
    return gpu_failed(gpu) ? NULL : pipeline;
}

void pipelines_destroy(Gpu *gpu) {
    for (Pipeline *pipeline; (pipeline = gpu->pipelines);) {
        gpu->pipelines = pipeline->next;
        task_wait(&pipeline->building);
        vkDestroyPipeline(gpu->device, pipeline->handle, NULL);
        free(pipeline);
    }
    vkDestroyDescriptorPool(gpu->device, gpu->descriptor_pool, NULL);
    vkDestroyPipelineLayout(gpu->device, gpu->pipeline_layout, NULL);
    vkDestroyDescriptorSetLayout(gpu->device, gpu->set_layout, NULL);
}
