// The three ways between the host and a buffer: in place, by mapping, and by staging.
#include <string.h>

#include "gpu/internal.h"

static const size_t staging_bytes = (size_t)64 << 20;

// Room in the staging buffer that no queued copy uses. Null after a failure.
static char *take_staging(Gpu *gpu, size_t bytes, VkDeviceSize *offset) {
    if (!gpu->staging && !gpu_failed(gpu))
        gpu->staging = buffer_allocate(gpu, staging_bytes, MEMORY_STAGING);
    if (gpu->staging_used + bytes > staging_bytes || gpu->arrival_count == MAX_ARRIVALS)
        commands_flush(gpu);
    if (!commands_next(gpu))
        return NULL;
    *offset = gpu->staging_used;
    gpu->staging_used += bytes;
    return (char *)gpu->staging->memory.mapped + *offset;
}

// A download reaches `host` at the next flush.
static void transfer(Gpu *gpu, GpuBuffer *buffer, char *host, bool upload) {
    size_t bytes = plane_bytes(buffer->width, buffer->height);
    void *mapped = buffer->memory.mapped;
    if (mapped && commands_flush(gpu))
        memcpy(upload ? mapped : host, upload ? host : mapped, bytes);
    for (size_t done = 0; !mapped && done < bytes; done += staging_bytes) {
        VkBufferCopy region = {.srcOffset = done,
                               .dstOffset = done,
                               .size = bytes - done < staging_bytes ? bytes - done : staging_bytes};
        char *room = take_staging(gpu, region.size, upload ? &region.srcOffset : &region.dstOffset);
        if (!room)
            return;
        if (upload)
            memcpy(room, host + done, region.size);
        else
            gpu->arrivals[gpu->arrival_count++] = (Arrival){host + done, room, region.size};
        vkCmdCopyBuffer(gpu->commands, (upload ? gpu->staging : buffer)->handle,
                        (upload ? buffer : gpu->staging)->handle, 1, &region);
    }
}

void gpu_upload(Gpu *gpu, GpuBuffer **buffer, const Plane *plane) {
    if (gpu->import_alignment) {
        gpu_release(gpu, buffer);
        if (gpu_failed(gpu) || !memory_fits(gpu, plane->capacity, plane->width, plane->height) ||
            (*buffer = buffer_borrow(gpu, plane)))
            return;
    }
    gpu_reserve(gpu, buffer, plane->width, plane->height);
    if (*buffer)
        transfer(gpu, *buffer, (char *)plane->pixels, true);
}

void gpu_upload_values(Gpu *gpu, GpuBuffer **buffer, const float *values, int count) {
    gpu_reserve(gpu, buffer, count, 1);
    if (commands_next(gpu))
        vkCmdUpdateBuffer(gpu->commands, (*buffer)->handle, 0, plane_bytes(count, 1), values);
}

void gpu_download_later(Gpu *gpu, GpuBuffer *buffer, Plane *plane) {
    if (gpu_failed(gpu))
        return;
    if (plane_resize(plane, buffer->width, buffer->height, &gpu->error))
        transfer(gpu, buffer, (char *)plane->pixels, false);
    else
        gpu->frame_failed = true;
}

bool gpu_download(Gpu *gpu, GpuBuffer *buffer, Plane *plane, Error *error) {
    gpu_download_later(gpu, buffer, plane);
    return gpu_finish(gpu, error);
}

bool gpu_view(Gpu *gpu, GpuBuffer *buffer, Plane *spare, Plane *view) {
    if (gpu_failed(gpu))
        return false;
    if (!buffer->memory.mapped)
        gpu_download_later(gpu, buffer, spare);
    *view = (Plane){buffer->width, buffer->height, plane_stride(buffer->width),
                    .pixels = buffer->memory.mapped ? buffer->memory.mapped : spare->pixels};
    return commands_flush(gpu);
}
