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

// In bands of rows that fit the staging buffer. A download reaches `host` at the next flush.
static void transfer_texels(Gpu *gpu, GpuTexture *texture, char *host, bool upload) {
    enum { LARGEST_TEXEL = 16 }; // a copy must start at a multiple of the texel's size, and of 4
    size_t row_bytes = (size_t)texture->width * (size_t)texture->texel_bytes;
    int band = (int)((staging_bytes - LARGEST_TEXEL) / row_bytes);
    VkImageLayout layout =
        upload ? VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL : VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    for (int y = 0; y < texture->height; y += band, host += (size_t)band * row_bytes) {
        int rows = min_int(band, texture->height - y);
        size_t bytes = (size_t)rows * row_bytes;
        VkBufferImageCopy region = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                                    .imageOffset = {0, y, 0},
                                    .imageExtent = {(uint32_t)texture->width, (uint32_t)rows, 1}};
        char *room = take_staging(gpu, (bytes + LARGEST_TEXEL - 1) / LARGEST_TEXEL * LARGEST_TEXEL,
                                  &region.bufferOffset);
        if (!room)
            return;
        texture_use(gpu, texture, layout);
        if (upload) {
            memcpy(room, host, bytes);
            vkCmdCopyBufferToImage(gpu->commands, gpu->staging->handle, texture->image, layout, 1,
                                   &region);
        } else {
            gpu->arrivals[gpu->arrival_count++] = (Arrival){host, room, bytes};
            vkCmdCopyImageToBuffer(gpu->commands, texture->image, layout, gpu->staging->handle, 1,
                                   &region);
        }
    }
}

void gpu_texture_write(Gpu *gpu, GpuTexture *texture, const void *texels) {
    if (texture)
        transfer_texels(gpu, texture, (char *)texels, true);
}

bool gpu_texture_read(Gpu *gpu, GpuTexture *texture, void *texels) {
    if (texture)
        transfer_texels(gpu, texture, texels, false);
    return commands_flush(gpu);
}
