// The life of a logical device.
#include <stdlib.h>

#include "gpu/internal.h"

// lavapipe compiles a kernel again for a buffer whose size is a power of two, or has a second byte
// of 0. Few planes are like that, so for gpu_compile_next this is not.
enum { PLACEHOLDER_LENGTH = 192 };

static bool create_device(Gpu *gpu) {
    const char *extensions[2];
    uint32_t count = 0;
    if (gpu->import_alignment)
        extensions[count++] = VK_EXT_EXTERNAL_MEMORY_HOST_EXTENSION_NAME;
    if (gpu->portability_subset)
        extensions[count++] = PORTABILITY_SUBSET;
    float priority = 1;
    VkDeviceQueueCreateInfo queue = {.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                     .queueFamilyIndex = gpu->queue_family,
                                     .queueCount = 1,
                                     .pQueuePriorities = &priority};
    VkPhysicalDeviceFeatures offered;
    vkGetPhysicalDeviceFeatures(gpu->physical, &offered);
    // Every device has the first, which keeps any index within its buffer. Only exports use the
    // rest.
    VkPhysicalDeviceFeatures features = {
        .robustBufferAccess = VK_TRUE,
        .shaderStorageImageExtendedFormats = offered.shaderStorageImageExtendedFormats,
        .shaderStorageImageWriteWithoutFormat = offered.shaderStorageImageWriteWithoutFormat,
        .shaderImageGatherExtended = offered.shaderImageGatherExtended};
    VkDeviceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                               .pEnabledFeatures = &features,
                               .queueCreateInfoCount = 1,
                               .pQueueCreateInfos = &queue,
                               .enabledExtensionCount = count,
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
        pipelines_create_pool(gpu))
        for (int i = 0; i < COUNT_OF(gpu->placeholders); i++)
            gpu_reserve(gpu, &gpu->placeholders[i], PLACEHOLDER_LENGTH, 1);
    if (gpu_failed(gpu)) {
        *error = gpu->error;
        gpu_destroy(&gpu, error);
    }
    return gpu;
}

const DeviceInfo *gpu_device(const Gpu *gpu) {
    return &gpu->info;
}

bool gpu_recover(Gpu *gpu) {
    if (gpu->frame_failed)
        gpu->error = (Error){0};
    gpu->frame_failed = false;
    return !gpu_failed(gpu);
}

bool gpu_destroy(Gpu **owner, Error *error) {
    Gpu *gpu = *owner;
    if (!gpu || gpu_any_hung())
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
    bool clean = !instance_take_complaint(&gpu->instance, error);
    free(gpu);
    *owner = NULL;
    return clean;
}
