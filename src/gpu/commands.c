// One command buffer, recorded in order and submitted in short pieces.
#include <string.h>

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

static void make_writes_visible(Gpu *gpu, VkPipelineStageFlags stages, VkAccessFlags access) {
    VkMemoryBarrier barrier = {.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
                               .srcAccessMask = DEVICE_WRITES,
                               .dstAccessMask = access};
    vkCmdPipelineBarrier(gpu->commands, DEVICE_STAGES, stages, 0, 1, &barrier, 0, NULL, 0, NULL);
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
    make_writes_visible(gpu, DEVICE_STAGES, DEVICE_WRITES | DEVICE_READS);
    return true;
}

static bool hung;

bool gpu_any_hung(void) {
    return hung;
}

static bool wait_for_device(Gpu *gpu) {
    double timeout = gpu->suspect ? gpu->params.timeout : 0;
    VkResult result = vkWaitForFences(gpu->device, 1, &gpu->fence, VK_TRUE,
                                      timeout > 0 ? (uint64_t)(timeout * 1e9) : UINT64_MAX);
    if (!gpu->suspect || (result != VK_TIMEOUT && result != VK_ERROR_DEVICE_LOST))
        return vk_succeeded(&gpu->error, result, "vkWaitForFences");
    if (result == VK_ERROR_DEVICE_LOST)
        return FAIL(&gpu->error, STATUS_VULKAN,
                    "%s: the shader hung the device, which was reset; bound its loops",
                    gpu->suspect);
    hung = true;
    planes_stay_mapped(); // the device may still be reading them
    return FAIL(&gpu->error, STATUS_VULKAN,
                "%s: the shader hangs the device: a few rows did not finish in %g s; bound its "
                "loops, or raise --timeout",
                gpu->suspect, timeout);
}

static bool submit_and_wait(Gpu *gpu) {
    make_writes_visible(gpu, VK_PIPELINE_STAGE_HOST_BIT,
                        VK_ACCESS_HOST_READ_BIT | VK_ACCESS_HOST_WRITE_BIT);
    VkSubmitInfo submit = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                           .commandBufferCount = 1,
                           .pCommandBuffers = &gpu->commands};
    Error *error = &gpu->error;
    gpu->submits++;
    return VK_OK(error, vkEndCommandBuffer, gpu->commands) &&
           VK_OK(error, vkQueueSubmit, gpu->queue, 1, &submit, gpu->fence) &&
           wait_for_device(gpu) && VK_OK(error, vkResetFences, gpu->device, 1, &gpu->fence) &&
           VK_OK(error, vkResetCommandPool, gpu->device, gpu->command_pool, 0) &&
           VK_OK(error, vkResetDescriptorPool, gpu->device, gpu->descriptor_pool, 0);
}

bool commands_flush(Gpu *gpu) {
    if (!gpu->recording)
        return !gpu_failed(gpu);
    bool ok = (!gpu->staging_used || memory_share(gpu, &gpu->staging->memory, true)) &&
              submit_and_wait(gpu) &&
              (!gpu->arrival_count || memory_share(gpu, &gpu->staging->memory, false));
    for (int i = 0; ok && i < gpu->arrival_count; i++)
        memcpy(gpu->arrivals[i].to, gpu->arrivals[i].from, gpu->arrivals[i].bytes);
    gpu->recording = false;
    gpu->suspect = NULL;
    gpu->queued_dispatches = gpu->arrival_count = 0;
    gpu->queued_fetches = 0;
    gpu->staging_used = 0;
    return !gpu_failed(gpu);
}

bool gpu_finish(Gpu *gpu, Error *error) {
    if (commands_flush(gpu))
        instance_take_complaint(&gpu->instance, &gpu->error);
    if (gpu_failed(gpu))
        *error = gpu->error;
    return !gpu_failed(gpu);
}

void gpu_fail(Gpu *gpu, const Error *error, bool of_the_frame) {
    if (gpu_failed(gpu))
        return;
    gpu->error = *error;
    gpu->frame_failed = of_the_frame;
}

int gpu_submits(const Gpu *gpu) {
    return gpu->submits;
}
