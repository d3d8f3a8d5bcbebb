#include "gpu/pass_parts.h"

static bool add_stage(Gpu *gpu, Spirv spirv, VkShaderStageFlagBits kind, VkShaderModule *module,
                      VkPipelineShaderStageCreateInfo *stage) {
    VkShaderModuleCreateInfo code = {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                     .codeSize = spirv.bytes,
                                     .pCode = spirv.words};
    if (!VK_OK(&gpu->error, vkCreateShaderModule, gpu->device, &code, NULL, module))
        return false;
    *stage = (VkPipelineShaderStageCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
        .stage = kind,
        .module = *module,
        .pName = "main"};
    return true;
}

static bool check_group(Gpu *gpu, const PassParams *params) {
    const int *size = params->group_size;
    bool fits = (uint64_t)size[0] * (uint64_t)size[1] * (uint64_t)size[2] <=
                gpu->limits.maxComputeWorkGroupInvocations;
    for (int axis = 0; axis < 3; axis++)
        fits &= (uint32_t)size[axis] <= gpu->limits.maxComputeWorkGroupSize[axis];
    return fits ||
           FAIL(&gpu->error, STATUS_VULKAN,
                "%s: its workgroups of %dx%dx%d threads are more than %s allows; shrink them",
                params->file, size[0], size[1], size[2], gpu->info.name);
}

static bool check_shared_memory(Gpu *gpu, const PassParams *params) {
    double bytes = reflect_shared_bytes(params->code);
    return bytes <= gpu->limits.maxComputeSharedMemorySize ||
           FAIL(&gpu->error, STATUS_VULKAN,
                "%s: its shared variables take %.0f bytes, and %s allows %u; shrink them",
                params->file, bytes, gpu->info.name, gpu->limits.maxComputeSharedMemorySize);
}

static bool create_compute(Gpu *gpu, GpuPass *pass) {
    VkComputePipelineCreateInfo info = {.sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
                                        .layout = pass->layout};
    return check_group(gpu, &pass->params) && check_shared_memory(gpu, &pass->params) &&
           add_stage(gpu, pass->params.code, VK_SHADER_STAGE_COMPUTE_BIT, pass->modules,
                     &info.stage) &&
           VK_OK(&gpu->error, vkCreateComputePipelines, gpu->device, VK_NULL_HANDLE, 1, &info, NULL,
                 &pass->pipeline);
}

// The targets keep what lies outside the viewport. `locations` gets one more than the last's.
static bool create_targets(Gpu *gpu, GpuPass *pass, uint32_t *locations) {
    const VkImageLayout layout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
    VkAttachmentDescription attachments[MAX_RESOURCES];
    VkAttachmentReference references[MAX_RESOURCES];
    VkImageView views[MAX_RESOURCES];
    VkFramebufferCreateInfo framebuffer = {
        .sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO, .pAttachments = views, .layers = 1};
    for (int i = 0; i < MAX_RESOURCES; i++)
        references[i] = (VkAttachmentReference){VK_ATTACHMENT_UNUSED, layout};
    for (int i = 0; i < pass->params.count; i++) {
        const PassResource *target = &pass->params.resources[i];
        if (target->kind != RESOURCE_TARGET)
            continue;
        if (target->number >= min_int((int)gpu->limits.maxColorAttachments, MAX_RESOURCES))
            return FAIL(&gpu->error, STATUS_VULKAN,
                        "%s: %s has no render target at location %d; use a lower one",
                        pass->params.file, gpu->info.name, target->number);
        uint32_t index = references[target->number].attachment = framebuffer.attachmentCount++;
        attachments[index] = (VkAttachmentDescription){.format = target->texture->format,
                                                       .samples = VK_SAMPLE_COUNT_1_BIT,
                                                       .initialLayout = layout,
                                                       .finalLayout = layout};
        views[index] = target->texture->view;
        framebuffer.width = (uint32_t)target->texture->width;
        framebuffer.height = (uint32_t)target->texture->height;
        *locations = (uint32_t)max_int((int)*locations, target->number + 1);
    }
    VkSubpassDescription subpass = {.colorAttachmentCount = *locations,
                                    .pColorAttachments = references};
    VkRenderPassCreateInfo info = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                   .attachmentCount = framebuffer.attachmentCount,
                                   .pAttachments = attachments,
                                   .subpassCount = 1,
                                   .pSubpasses = &subpass};
    if (!VK_OK(&gpu->error, vkCreateRenderPass, gpu->device, &info, NULL, &pass->render_pass))
        return false;
    framebuffer.renderPass = pass->render_pass;
    return VK_OK(&gpu->error, vkCreateFramebuffer, gpu->device, &framebuffer, NULL,
                 &pass->framebuffer);
}

static bool create_graphics(Gpu *gpu, GpuPass *pass) {
    const Window *at = &pass->params.viewport;
    VkPipelineShaderStageCreateInfo stages[2];
    VkPipelineColorBlendAttachmentState unblended[MAX_RESOURCES];
    VkPipelineColorBlendStateCreateInfo blending = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
        .pAttachments = unblended};
    for (int i = 0; i < MAX_RESOURCES; i++)
        unblended[i] = (VkPipelineColorBlendAttachmentState){
            .colorWriteMask = VK_COLOR_COMPONENT_R_BIT | VK_COLOR_COMPONENT_G_BIT |
                              VK_COLOR_COMPONENT_B_BIT | VK_COLOR_COMPONENT_A_BIT};
    if (!create_targets(gpu, pass, &blending.attachmentCount) ||
        !add_stage(gpu, pass->params.vertex_code, VK_SHADER_STAGE_VERTEX_BIT, &pass->modules[0],
                   &stages[0]) ||
        !add_stage(gpu, pass->params.code, VK_SHADER_STAGE_FRAGMENT_BIT, &pass->modules[1],
                   &stages[1]))
        return false;
    VkViewport viewport = {(float)at->x, (float)at->y, (float)at->width, (float)at->height, 0, 1};
    VkRect2D scissor = {{at->x, at->y}, {(uint32_t)at->width, (uint32_t)at->height}};
    VkGraphicsPipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .stageCount = COUNT_OF(stages),
        .pStages = stages,
        .pVertexInputState =
            &(VkPipelineVertexInputStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO},
        .pInputAssemblyState =
            &(VkPipelineInputAssemblyStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
                .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST},
        .pViewportState =
            &(VkPipelineViewportStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
                .viewportCount = 1,
                .pViewports = &viewport,
                .scissorCount = 1,
                .pScissors = &scissor},
        .pRasterizationState =
            &(VkPipelineRasterizationStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
                .lineWidth = 1},
        .pMultisampleState =
            &(VkPipelineMultisampleStateCreateInfo){
                .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
                .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT},
        .pColorBlendState = &blending,
        .layout = pass->layout,
        .renderPass = pass->render_pass};
    return VK_OK(&gpu->error, vkCreateGraphicsPipelines, gpu->device, VK_NULL_HANDLE, 1, &info,
                 NULL, &pass->pipeline);
}

bool pass_pipeline_create(Gpu *gpu, GpuPass *pass) {
    if (!pass->params.vertex_code.words)
        return create_compute(gpu, pass);
    return gpu->draws ? create_graphics(gpu, pass)
                      : FAIL(&gpu->error, STATUS_VULKAN,
                             "%s: %s runs no fragment shaders; try another --device",
                             pass->params.file, gpu->info.name);
}
