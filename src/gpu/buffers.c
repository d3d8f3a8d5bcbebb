// The life of a buffer: memory of the device's, or a host plane's used in place.
#include <stdlib.h>

#include "base/poison.h"
#include "gpu/internal.h"

static const VkExternalMemoryHandleTypeFlagBits host_allocation =
    VK_EXTERNAL_MEMORY_HANDLE_TYPE_HOST_ALLOCATION_BIT_EXT;

static GpuBuffer *create_buffer(Gpu *gpu, size_t bytes, bool borrowed) {
    GpuBuffer *buffer = calloc(1, sizeof *buffer);
    if (!buffer) {
        (void)FAIL_MEMORY(&gpu->error);
        return NULL;
    }
    *buffer = (GpuBuffer){.next = gpu->buffers, .capacity = bytes, .borrowed = borrowed};
    gpu->buffers = buffer;
    gpu->allocated += bytes;
    VkExternalMemoryBufferCreateInfo external = {
        .sType = VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_BUFFER_CREATE_INFO,
        .handleTypes = host_allocation};
    VkBufferCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
        .pNext = borrowed ? &external : NULL,
        .size = bytes,
        .usage = VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                 VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_TRANSFER_SRC_BIT |
                 VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    if (!VK_OK(&gpu->error, vkCreateBuffer, gpu->device, &info, NULL, &buffer->handle))
        gpu_release(gpu, &buffer);
    return buffer;
}

GpuBuffer *buffer_allocate(Gpu *gpu, size_t bytes, MemoryUse use) {
    GpuBuffer *buffer = create_buffer(gpu, bytes, false);
    if (!buffer)
        return NULL;
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(gpu->device, buffer->handle, &needs);
    if (!memory_allocate(gpu, needs, use, &buffer->memory) ||
        !VK_OK(&gpu->error, vkBindBufferMemory, gpu->device, buffer->handle, buffer->memory.handle,
               buffer->memory.offset))
        gpu_release(gpu, &buffer);
    return buffer;
}

GpuBuffer *buffer_borrow(Gpu *gpu, const Plane *plane) {
    VkMemoryHostPointerPropertiesEXT host = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_HOST_POINTER_PROPERTIES_EXT};
    if ((uintptr_t)plane->pixels % gpu->import_alignment ||
        plane->capacity % gpu->import_alignment ||
        vkGetMemoryHostPointerPropertiesEXT(gpu->device, host_allocation, plane->pixels, &host) !=
            VK_SUCCESS)
        return NULL;
    GpuBuffer *buffer = create_buffer(gpu, plane_bytes(plane->width, plane->height), true);
    if (!buffer)
        return NULL;
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(gpu->device, buffer->handle, &needs);
    int type = memory_find_type(gpu, needs.memoryTypeBits & host.memoryTypeBits,
                                &(VkMemoryPropertyFlags){VISIBLE | COHERENT}, 1);
    VkImportMemoryHostPointerInfoEXT import = {
        .sType = VK_STRUCTURE_TYPE_IMPORT_MEMORY_HOST_POINTER_INFO_EXT,
        .handleType = host_allocation,
        .pHostPointer = plane->pixels};
    VkMemoryAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                 .pNext = &import,
                                 .allocationSize = plane->capacity,
                                 .memoryTypeIndex = (uint32_t)type};
    buffer->memory = (Memory){.mapped = plane->pixels, .coherent = true};
    buffer->width = plane->width;
    buffer->height = plane->height;
    if (type < 0 || needs.size > plane->capacity ||
        vkAllocateMemory(gpu->device, &info, NULL, &buffer->memory.handle) != VK_SUCCESS ||
        vkBindBufferMemory(gpu->device, buffer->handle, buffer->memory.handle, 0) != VK_SUCCESS)
        gpu_release(gpu, &buffer);
    return buffer;
}

void gpu_release(Gpu *gpu, GpuBuffer **owner) {
    GpuBuffer *buffer = *owner;
    if (!buffer)
        return;
    commands_flush(gpu);
    if (gpu_any_hung())
        return;
    views_destroy(gpu, buffer);
    vkDestroyBuffer(gpu->device, buffer->handle, NULL);
    vkFreeMemory(gpu->device, buffer->memory.handle, NULL);
    GpuBuffer **link = &gpu->buffers;
    while (*link != buffer)
        link = &(*link)->next;
    *link = buffer->next;
    gpu->allocated -= buffer->capacity;
    free(buffer);
    *owner = NULL;
}

void gpu_fill(Gpu *gpu, GpuBuffer *buffer, uint32_t word) {
    if (!buffer || !commands_next(gpu))
        return;
    vkCmdFillBuffer(gpu->commands, buffer->handle, 0, VK_WHOLE_SIZE, word);
    views_outdate(buffer);
}

void gpu_reserve(Gpu *gpu, GpuBuffer **buffer, int width, int height) {
    size_t bytes = plane_bytes(width, height);
    if (*buffer && ((*buffer)->borrowed || (*buffer)->capacity < bytes))
        gpu_release(gpu, buffer);
    if (!*buffer && !gpu_failed(gpu) && memory_fits(gpu, bytes, width, height))
        *buffer = buffer_allocate(gpu, bytes, MEMORY_PLANE);
    if (!*buffer)
        return;
    (*buffer)->width = width;
    (*buffer)->height = height;
    views_outdate(*buffer);
    if (poison_byte())
        gpu_fill(gpu, *buffer, poison_byte() * 0x01010101U);
}

void gpu_return_host_memory(Gpu *gpu, GpuBuffer **buffer) {
    if (*buffer && (*buffer)->borrowed)
        gpu_release(gpu, buffer);
}
