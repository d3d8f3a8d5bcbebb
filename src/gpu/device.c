// The life of a logical device.
#include <stdlib.h>

#include "gpu/internal.h"

static bool create_device(Gpu *gpu) {
    static const char *const extensions[] = {VK_EXT_EXTERNAL_MEMORY_HOST_EXTENSION_NAME};
    float priority = 1;
    VkDeviceQueueCreateInfo queue = {.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                     .queueFamilyIndex = gpu->queue_family,
                                     .queueCount = 1,
                                     .pQueuePriorities = &priority};
    VkDeviceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                               .queueCreateInfoCount = 1,
                               .pQueueCreateInfos = &queue,
                               .enabledExtensionCount = gpu->import_alignment ? 1 : 0,
                               .ppEnabledExtensionNames = extensions};
    if (!VK_OK(&gpu->error, vkCreateDevice, gpu->physical, &info, NULL, &gpu->device))
        return false;
    volkLoadDevice(gpu->device);
    vkGetDeviceQueue(gpu->device, gpu->queue_family, 0, &gpu->queue);
    return true;
}

Gpu *gpu_create(const GpuParams *params, Error *error) {
    Gpu *gpu = calloc(1, sizeof *gpu);
    if (!gpu) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    gpu->params = *params;
    if (instance_create(&gpu->instance, params->validate, &gpu->error) &&
        device_choose(gpu, &gpu->error) && create_device(gpu) && commands_create(gpu) &&
        pipelines_create_layout(gpu))
        gpu_reserve(gpu, &gpu->placeholder, 4, 1);
    if (gpu_failed(gpu)) {
        *error = gpu->error;
        gpu_destroy(&gpu, error);
    }
    return gpu;
}

const DeviceInfo *gpu_device(const Gpu *gpu) {
    return &gpu->info;
}

bool gpu_finish(Gpu *gpu, Error *error) {
    commands_flush(gpu);
    if (!gpu_failed(gpu))
        gpu->error = gpu->instance.complaint;
    if (gpu_failed(gpu))
        *error = gpu->error;
    return !gpu_failed(gpu);
}

bool gpu_recover(Gpu *gpu) {
    if (gpu->too_large)
        gpu->error = (Error){0};
    gpu->too_large = false;
    return !gpu_failed(gpu);
}

bool gpu_destroy(Gpu **owner, Error *error) {
    Gpu *gpu = *owner;
    if (!gpu)
        return true;
    if (gpu->device) {
        VK_OK(&gpu->error, vkDeviceWaitIdle, gpu->device);
        commands_destroy(gpu);
        for (GpuBuffer *buffer; (buffer = gpu->buffers);)
            gpu_release(gpu, &buffer);
        pipelines_destroy(gpu);
        vkDestroyDevice(gpu->device, NULL);
    }
    instance_destroy(&gpu->instance);
    bool clean = gpu->instance.complaint.status == STATUS_DONE;
    if (!clean)
        *error = gpu->instance.complaint;
    free(gpu);
    *owner = NULL;
    return clean;
}
