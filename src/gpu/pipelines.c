// A pipeline is built only when it is asked for, with a layout of just the bindings that it uses.
#include <stdlib.h>
#include <string.h>

#include "gpu/internal.h"

VkDescriptorType pipelines_descriptor_type(const Gpu *gpu, int binding) {
    return binding >= OUTPUT_BINDING(0)      ? VK_DESCRIPTOR_TYPE_STORAGE_BUFFER
           : gpu->form == FORM_FOLDED_IMAGES ? VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE
                                             : VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER;
}

bool pipelines_create_pool(Gpu *gpu) {
    VkDescriptorPoolSize sizes[] = {
        {pipelines_descriptor_type(gpu, 0), MAX_KERNEL_INPUTS * MAX_QUEUED_DISPATCHES},
        {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, MAX_KERNEL_OUTPUTS * MAX_QUEUED_DISPATCHES}};
    VkDescriptorPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                       .maxSets = MAX_QUEUED_DISPATCHES,
                                       .poolSizeCount = COUNT_OF(sizes),
                                       .pPoolSizes = sizes};
    return VK_OK(&gpu->error, vkCreateDescriptorPool, gpu->device, &pool, NULL,
                 &gpu->descriptor_pool);
}

static bool create_layouts(Pipeline *pipeline, Spirv spirv) {
    const Gpu *gpu = pipeline->gpu;
    VkDescriptorSetLayoutBinding bindings[BINDINGS];
    uint32_t count = 0, outputs = 0;
    bool known = spirv_find_bindings(spirv, pipeline->uses);
    for (int i = 0; i < BINDINGS; i++)
        if (pipeline->uses[i]) {
            bindings[count++] =
                (VkDescriptorSetLayoutBinding){(uint32_t)i, pipelines_descriptor_type(gpu, i), 1,
                                               VK_SHADER_STAGE_COMPUTE_BIT, NULL};
            outputs += i >= OUTPUT_BINDING(0);
        }
    if (!known || outputs > MAX_KERNEL_OUTPUTS || count - outputs > MAX_KERNEL_INPUTS)
        return FAIL(&pipeline->error, STATUS_VULKAN,
                    "kernel %s: binds more than every device allows, or an unknown slot",
                    pipeline->kernel->name);
    VkDescriptorSetLayoutCreateInfo set = {.sType =
                                               VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                           .bindingCount = count,
                                           .pBindings = bindings};
    VkPushConstantRange push = {.stageFlags = VK_SHADER_STAGE_COMPUTE_BIT, .size = PUSH_BYTES};
    VkPipelineLayoutCreateInfo layout = {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                         .setLayoutCount = 1,
                                         .pSetLayouts = &pipeline->set_layout,
                                         .pushConstantRangeCount = 1,
                                         .pPushConstantRanges = &push};
    Error *error = &pipeline->error;
    return VK_OK(error, vkCreateDescriptorSetLayout, gpu->device, &set, NULL,
                 &pipeline->set_layout) &&
           VK_OK(error, vkCreatePipelineLayout, gpu->device, &layout, NULL, &pipeline->layout);
}

static void build(void *argument) {
    Pipeline *pipeline = argument;
    const Gpu *gpu = pipeline->gpu;
    Spirv spirv = pipeline->kernel->forms[gpu->form];
    VkShaderModuleCreateInfo code = {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                     .codeSize = spirv.bytes,
                                     .pCode = spirv.words};
    VkShaderModule module = VK_NULL_HANDLE;
    if (!create_layouts(pipeline, spirv) ||
        !VK_OK(&pipeline->error, vkCreateShaderModule, gpu->device, &code, NULL, &module))
        return;
    VkSpecializationMapEntry entries[CONSTANTS];
    for (uint32_t i = 0; i < CONSTANTS; i++)
        entries[i] = (VkSpecializationMapEntry){i, i * (uint32_t)sizeof(int32_t), sizeof(int32_t)};
    VkSpecializationInfo constants = {.mapEntryCount = CONSTANTS,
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
        .layout = pipeline->layout};
    VK_OK(&pipeline->error, vkCreateComputePipelines, gpu->device, VK_NULL_HANDLE, 1, &info, NULL,
          &pipeline->handle);
    vkDestroyShaderModule(gpu->device, module, NULL);
}

static Pipeline *find_or_start(Gpu *gpu, const Dispatch *dispatch) {
    for (Pipeline *built = gpu->pipelines; built; built = built->next)
        if (built->kernel == dispatch->kernel &&
            memcmp(built->constants, dispatch->constants, sizeof built->constants) == 0)
            return built;
    Pipeline *pipeline = calloc(1, sizeof *pipeline);
    if (!pipeline) {
        (void)FAIL_MEMORY(&gpu->error);
        return NULL;
    }
    *pipeline = (Pipeline){.next = gpu->pipelines, .gpu = gpu, .kernel = dispatch->kernel};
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
        vkDestroyPipelineLayout(gpu->device, pipeline->layout, NULL);
        vkDestroyDescriptorSetLayout(gpu->device, pipeline->set_layout, NULL);
        free(pipeline);
    }
    vkDestroyDescriptorPool(gpu->device, gpu->descriptor_pool, NULL);
}
