// Chooses and allocates device memory.
#include "gpu/internal.h"

int memory_find_type(const Gpu *gpu, uint32_t allowed, const VkMemoryPropertyFlags *choices,
                     int count) {
    for (int choice = 0; choice < count; choice++)
        for (uint32_t i = 0; i < gpu->memory.memoryTypeCount; i++)
            if ((allowed >> i & 1) &&
                (gpu->memory.memoryTypes[i].propertyFlags & choices[choice]) == choices[choice])
                return (int)i;
    return -1;
}

// The host reads uncached memory many times more slowly, so planes are mapped only where it is
// cached. The specification guarantees each list's last choice.
int memory_type_for(const Gpu *gpu, uint32_t allowed, MemoryUse use) {
    static const VkMemoryPropertyFlags staging[] = {VISIBLE | CACHED | COHERENT, VISIBLE | CACHED,
                                                    VISIBLE | COHERENT};
    static const VkMemoryPropertyFlags planes[] = {DEVICE_LOCAL | VISIBLE | CACHED | COHERENT,
                                                   DEVICE_LOCAL, 0};
    if (use == MEMORY_STAGING)
        return memory_find_type(gpu, allowed, staging, COUNT_OF(staging));
    int skipped = use != MEMORY_PLANE || !gpu->unified;
    return memory_find_type(gpu, allowed, planes + skipped, COUNT_OF(planes) - skipped);
}

bool memory_allocate(Gpu *gpu, VkMemoryRequirements needs, MemoryUse use, Memory *memory) {
    VkMemoryAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                 .allocationSize = needs.size,
                                 .memoryTypeIndex =
                                     (uint32_t)memory_type_for(gpu, needs.memoryTypeBits, use)};
    VkMemoryPropertyFlags flags = gpu->memory.memoryTypes[info.memoryTypeIndex].propertyFlags;
    bool maps = use == MEMORY_STAGING || (use == MEMORY_PLANE && gpu->unified &&
                                          (flags & (CACHED | COHERENT)) == (CACHED | COHERENT));
    // Every small page costs a software device a fault, so it gets room to start on a huge one.
    bool wants_huge_pages = maps && gpu->software && use == MEMORY_PLANE &&
                            needs.size >= HUGE_PAGE / 2 &&
                            needs.size + 2 * HUGE_PAGE <= gpu->largest_allocation;
    VkDeviceSize whole_pages = round_up(needs.size, HUGE_PAGE);
    if (wants_huge_pages)
        info.allocationSize = whole_pages + HUGE_PAGE;
    memory->coherent = flags & COHERENT;
    if (!VK_OK(&gpu->error, vkAllocateMemory, gpu->device, &info, NULL, &memory->handle) ||
        (maps && !VK_OK(&gpu->error, vkMapMemory, gpu->device, memory->handle, 0, VK_WHOLE_SIZE, 0,
                        &memory->mapped)))
        return false;
    VkDeviceSize skip = round_up((uintptr_t)memory->mapped, HUGE_PAGE) - (uintptr_t)memory->mapped;
    if (wants_huge_pages && skip % needs.alignment == 0) {
        memory->offset = skip;
        memory->mapped = (char *)memory->mapped + skip;
    }
    if (maps && gpu->software)
        memory_prefer_huge_pages(memory->mapped, wants_huge_pages ? whole_pages : needs.size);
    return true;
}

bool memory_share(Gpu *gpu, const Memory *memory, bool with_device) {
    VkMappedMemoryRange range = {.sType = VK_STRUCTURE_TYPE_MAPPED_MEMORY_RANGE,
                                 .memory = memory->handle,
                                 .size = VK_WHOLE_SIZE};
    if (memory->coherent)
        return true;
    return with_device ? VK_OK(&gpu->error, vkFlushMappedMemoryRanges, gpu->device, 1, &range)
                       : VK_OK(&gpu->error, vkInvalidateMappedMemoryRanges, gpu->device, 1, &range);
}

// Every size is checked here, so that a frame too large is no Vulkan failure.
bool memory_fits(Gpu *gpu, size_t bytes, int width, int height) {
    if (plane_bytes(width, height) / sizeof(float) <= gpu->info.plane_pixels &&
        bytes <= gpu->largest_allocation && gpu->allocated + bytes <= gpu->info.memory_bytes)
        return true;
    gpu->frame_failed = true;
    return FAIL(&gpu->error, STATUS_FILE,
                "%dx%d is more than %s holds (%llu pixels per buffer, %llu MiB in all); crop the "
                "image or try another --device",
                width, height, gpu->info.name, (unsigned long long)gpu->info.plane_pixels,
                (unsigned long long)(gpu->info.memory_bytes >> 20));
}
