// One command buffer, recorded in order and submitted in short pieces.
#include "gpu/internal.h"

bool commands_create(Gpu *gpu) {
    VkCommandPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                    .flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT,
                                    .queueFamilyIndex = gpu->queue_family};
    if (!VK_OK(&gpu->error, vkCreateCommandPool, gpu->device, &pool, NULL, &gpu->command_pool))
        return false;
    VkCommandBufferAllocateInfo buffer = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                          .commandPool = gpu->command_pool,
                                          .commandBufferCount = 1};
    VkFenceCreateInfo fence = {.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
    VkQueryPoolCreateInfo queries = {.sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
                                     .queryType = VK_QUERY_TYPE_TIMESTAMP,
                                     .queryCount = 2};
    return VK_OK(&gpu->error, vkAllocateCommandBuffers, gpu->device, &buffer, &gpu->commands) &&
           VK_OK(&gpu->error, vkCreateFence, gpu->device, &fence, NULL, &gpu->fence) &&
           (!gpu->params.timings ||
            VK_OK(&gpu->error, vkCreateQueryPool, gpu->device, &queries, NULL, &gpu->timestamps));
}

void commands_destroy(Gpu *gpu) {
    vkDestroyQueryPool(gpu->device, gpu->timestamps, NULL);
    vkDestroyFence(gpu->device, gpu->fence, NULL);
    vkDestroyCommandPool(gpu->device, gpu->command_pool, NULL);
    gpu->recording = false;
}

static const VkPipelineStageFlags device_stages =
    VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT | VK_PIPELINE_STAGE_TRANSFER_BIT;
static const VkAccessFlags device_writes =
    VK_ACCESS_SHADER_WRITE_BIT | VK_ACCESS_TRANSFER_WRITE_BIT;

static void make_writes_visible(Gpu *gpu, VkPipelineStageFlags stages, VkAccessFlags access) {
    VkMemoryBarrier barrier = {.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
                               .srcAccessMask = device_writes,
                               .dstAccessMask = access};
    vkCmdPipelineBarrier(gpu->commands, device_stages, stages, 0, 1, &barrier, 0, NULL, 0, NULL);
}

bool commands_next(Gpu *gpu) {
    if (gpu_failed(gpu))
        return false;
    if (!gpu->recording) {
        VkCommandBufferBeginInfo begin = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                          .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
        if (!VK_OK(&gpu->error, vkBeginCommandBuffer, gpu->commands, &begin))
            return false;
        gpu->recording = true;
    }
    make_writes_visible(gpu, device_stages,
                        device_writes | VK_ACCESS_SHADER_READ_BIT | VK_ACCESS_TRANSFER_READ_BIT);
    return true;
}

bool commands_flush(Gpu *gpu) {
    if (!gpu->recording)
        return !gpu_failed(gpu);
    gpu->recording = false;
    gpu->queued_dispatches = 0;
    gpu->queued_cost = 0;
    make_writes_visible(gpu, VK_PIPELINE_STAGE_HOST_BIT,
                        VK_ACCESS_HOST_READ_BIT | VK_ACCESS_HOST_WRITE_BIT);
    VkSubmitInfo submit = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                           .commandBufferCount = 1,
                           .pCommandBuffers = &gpu->commands};
    Error *error = &gpu->error;
    return VK_OK(error, vkEndCommandBuffer, gpu->commands) &&
           VK_OK(error, vkQueueSubmit, gpu->queue, 1, &submit, gpu->fence) &&
           VK_OK(error, vkWaitForFences, gpu->device, 1, &gpu->fence, VK_TRUE, UINT64_MAX) &&
           VK_OK(error, vkResetFences, gpu->device, 1, &gpu->fence) &&
           VK_OK(error, vkResetCommandPool, gpu->device, gpu->command_pool, 0) &&
           VK_OK(error, vkResetDescriptorPool, gpu->device, gpu->descriptor_pool, 0) &&
           !gpu_failed(gpu);
}
