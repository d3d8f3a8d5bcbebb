// Device memory, and the three ways into it: in place, by mapping, and by staging.
#include <stdlib.h>
#include <string.h>

#include "gpu/internal.h"

typedef struct {
    VkMemoryPropertyFlags required, preferred;
} MemoryKind;

enum {
    DEVICE_LOCAL = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
    MAPPABLE = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
    CACHED = VK_MEMORY_PROPERTY_HOST_CACHED_BIT,
};

static const size_t staging_bytes = (size_t)16 << 20;
static const VkExternalMemoryHandleTypeFlagBits host_allocation =
    VK_EXTERNAL_MEMORY_HANDLE_TYPE_HOST_ALLOCATION_BIT_EXT;

static size_t bytes_of(int width, int height) {
    return (size_t)plane_stride(width) * (size_t)height * sizeof(float);
}

static int find_memory_type(const Gpu *gpu, uint32_t allowed, MemoryKind kind) {
    const VkMemoryPropertyFlags choices[] = {kind.required | kind.preferred, kind.required};
    for (int choice = 0; choice < COUNT_OF(choices); choice++)
        for (uint32_t i = 0; i < gpu->memory.memoryTypeCount; i++)
            if ((allowed >> i & 1) &&
                (gpu->memory.memoryTypes[i].propertyFlags & choices[choice]) == choices[choice])
                return (int)i;
    return -1;
}

// Every size is checked here, so that a frame too large is no Vulkan failure.
static bool fits(Gpu *gpu, size_t bytes, int width, int height) {
    uint32_t most = gpu->limits.maxStorageBufferRange / sizeof(float);
    most = most < gpu->limits.maxTexelBufferElements ? most : gpu->limits.maxTexelBufferElements;
    if (bytes_of(width, height) / sizeof(float) <= most && bytes <= gpu->largest_allocation &&
        gpu->allocated + bytes <= gpu->info.memory_bytes)
        return true;
    gpu->too_large = true;
    return FAIL(&gpu->error, STATUS_FILE,
                "%dx%d is more than %s holds (%u pixels a plane, %llu MiB in all); crop the image "
                "or try another --device",
                width, height, gpu->info.name, most,
                (unsigned long long)(gpu->info.memory_bytes >> 20));
}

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
                 VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    if (!VK_OK(&gpu->error, vkCreateBuffer, gpu->device, &info, NULL, &buffer->handle))
        gpu_release(gpu, &buffer);
    return buffer;
}

static GpuBuffer *allocate(Gpu *gpu, size_t bytes, bool staging) {
    GpuBuffer *buffer = create_buffer(gpu, bytes, false);
    if (!buffer)
        return NULL;
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(gpu->device, buffer->handle, &needs);
    // The specification guarantees a mappable type and a device-local one for every buffer.
    MemoryKind kind = {staging ? MAPPABLE : DEVICE_LOCAL | MAPPABLE, CACHED};
    int type = staging || gpu->unified ? find_memory_type(gpu, needs.memoryTypeBits, kind) : -1;
    bool mappable = type >= 0;
    if (!mappable)
        type = find_memory_type(gpu, needs.memoryTypeBits, (MemoryKind){0, DEVICE_LOCAL});
    VkMemoryAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                 .allocationSize = needs.size,
                                 .memoryTypeIndex = (uint32_t)type};
    Error *error = &gpu->error;
    if (!VK_OK(error, vkAllocateMemory, gpu->device, &info, NULL, &buffer->memory) ||
        !VK_OK(error, vkBindBufferMemory, gpu->device, buffer->handle, buffer->memory, 0) ||
        (mappable && !VK_OK(error, vkMapMemory, gpu->device, buffer->memory, 0, VK_WHOLE_SIZE, 0,
                            &buffer->mapped)))
        gpu_release(gpu, &buffer);
    else if (mappable && gpu->software)
        memory_prefer_huge_pages(buffer->mapped, bytes);
    return buffer;
}

// Null, with no failure, where the driver will not take this memory.
static GpuBuffer *borrow(Gpu *gpu, const Plane *plane) {
    VkMemoryHostPointerPropertiesEXT host = {
        .sType = VK_STRUCTURE_TYPE_MEMORY_HOST_POINTER_PROPERTIES_EXT};
    if (!gpu->import_alignment || (uintptr_t)plane->pixels % gpu->import_alignment ||
        plane->capacity % gpu->import_alignment ||
        vkGetMemoryHostPointerPropertiesEXT(gpu->device, host_allocation, plane->pixels, &host) !=
            VK_SUCCESS)
        return NULL;
    GpuBuffer *buffer = create_buffer(gpu, bytes_of(plane->width, plane->height), true);
    if (!buffer)
        return NULL;
    VkMemoryRequirements needs;
    vkGetBufferMemoryRequirements(gpu->device, buffer->handle, &needs);
    int type = find_memory_type(gpu, needs.memoryTypeBits & host.memoryTypeBits,
                                (MemoryKind){MAPPABLE, 0});
    VkImportMemoryHostPointerInfoEXT import = {
        .sType = VK_STRUCTURE_TYPE_IMPORT_MEMORY_HOST_POINTER_INFO_EXT,
        .handleType = host_allocation,
        .pHostPointer = plane->pixels};
    VkMemoryAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                 .pNext = &import,
                                 .allocationSize = plane->capacity,
                                 .memoryTypeIndex = (uint32_t)type};
    buffer->mapped = plane->pixels;
    if (type < 0 || needs.size > plane->capacity ||
        vkAllocateMemory(gpu->device, &info, NULL, &buffer->memory) != VK_SUCCESS ||
        vkBindBufferMemory(gpu->device, buffer->handle, buffer->memory, 0) != VK_SUCCESS)
        gpu_release(gpu, &buffer);
    return buffer;
}

void gpu_release(Gpu *gpu, GpuBuffer **owner) {
    GpuBuffer *buffer = *owner;
    if (!buffer)
        return;
    commands_flush(gpu);
    for (int i = 0; i < VIEW_COUNT; i++)
        vkDestroyBufferView(gpu->device, buffer->views[i], NULL);
    vkDestroyBuffer(gpu->device, buffer->handle, NULL);
    vkFreeMemory(gpu->device, buffer->memory, NULL);
    GpuBuffer **link = &gpu->buffers;
    while (*link != buffer)
        link = &(*link)->next;
    *link = buffer->next;
    gpu->allocated -= buffer->capacity;
    free(buffer);
    *owner = NULL;
}

static void set_size(GpuBuffer *buffer, int width, int height) {
    if (buffer) {
        buffer->width = width;
        buffer->height = height;
    }
}

void gpu_reserve(Gpu *gpu, GpuBuffer **buffer, int width, int height) {
    size_t bytes = bytes_of(width, height);
    if (*buffer && ((*buffer)->borrowed || (*buffer)->capacity < bytes))
        gpu_release(gpu, buffer);
    if (!*buffer && !gpu_failed(gpu) && fits(gpu, bytes, width, height))
        *buffer = allocate(gpu, bytes, false);
    set_size(*buffer, width, height);
}

VkBufferView buffer_view(Gpu *gpu, GpuBuffer *buffer, View view) {
    // Every device supports these three for uniform texel buffers.
    static const VkFormat formats[] = {[VIEW_FLOAT] = VK_FORMAT_R32_SFLOAT,
                                       [VIEW_QUAD] = VK_FORMAT_R32G32B32A32_SFLOAT,
                                       [VIEW_UINT] = VK_FORMAT_R32_UINT};
    VkBufferViewCreateInfo info = {.sType = VK_STRUCTURE_TYPE_BUFFER_VIEW_CREATE_INFO,
                                   .buffer = buffer->handle,
                                   .format = formats[view],
                                   .range = buffer->capacity};
    if (!buffer->views[view])
        VK_OK(&gpu->error, vkCreateBufferView, gpu->device, &info, NULL, &buffer->views[view]);
    return buffer->views[view];
}

static void transfer(Gpu *gpu, GpuBuffer *buffer, char *host, bool upload) {
    size_t bytes = bytes_of(buffer->width, buffer->height);
    if (!commands_flush(gpu))
        return;
    if (buffer->mapped) {
        memcpy(upload ? buffer->mapped : host, upload ? host : buffer->mapped, bytes);
        return;
    }
    if (!gpu->staging)
        gpu->staging = allocate(gpu, staging_bytes, true);
    const GpuBuffer *staging = gpu->staging;
    for (size_t done = 0; staging && done < bytes && commands_next(gpu); done += staging_bytes) {
        VkBufferCopy region = {.srcOffset = upload ? 0 : done,
                               .dstOffset = upload ? done : 0,
                               .size = bytes - done < staging_bytes ? bytes - done : staging_bytes};
        if (upload)
            memcpy(staging->mapped, host + done, region.size);
        vkCmdCopyBuffer(gpu->commands, (upload ? staging : buffer)->handle,
                        (upload ? buffer : staging)->handle, 1, &region);
        if (commands_flush(gpu) && !upload)
            memcpy(host + done, staging->mapped, region.size);
    }
}

void gpu_upload(Gpu *gpu, GpuBuffer **buffer, const Plane *plane) {
    if (gpu->import_alignment) {
        gpu_release(gpu, buffer);
        if (gpu_failed(gpu) || !fits(gpu, plane->capacity, plane->width, plane->height))
            return;
        *buffer = borrow(gpu, plane);
        set_size(*buffer, plane->width, plane->height);
        if (*buffer)
            return;
    }
    gpu_reserve(gpu, buffer, plane->width, plane->height);
    if (*buffer)
        transfer(gpu, *buffer, (char *)plane->pixels, true);
}

void gpu_return_host_memory(Gpu *gpu, GpuBuffer **buffer) {
    if (*buffer && (*buffer)->borrowed)
        gpu_release(gpu, buffer);
}

bool gpu_download(Gpu *gpu, GpuBuffer *buffer, Plane *plane, Error *error) {
    if (!gpu_finish(gpu, error) || !plane_resize(plane, buffer->width, buffer->height, error))
        return false;
    transfer(gpu, buffer, (char *)plane->pixels, false);
    return gpu_finish(gpu, error);
}
