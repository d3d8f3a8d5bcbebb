// How a kernel reads a buffer: through a texel view, or where those are too short through a 2-D
// image that the buffer is folded into whenever it has changed.
#include "gpu/internal.h"

// Every device supports these three, for uniform texel buffers and for sampled images.
static const struct {
    VkFormat format;
    size_t bytes;
} texels[VIEWS] = {[VIEW_FLOAT] = {VK_FORMAT_R32_SFLOAT, 4},
                   [VIEW_QUAD] = {VK_FORMAT_R32G32B32A32_SFLOAT, 16},
                   [VIEW_UINT] = {VK_FORMAT_R32_UINT, 4}};

static const VkImageSubresourceRange whole_image = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};

static bool create_image(Gpu *gpu, const GpuBuffer *buffer, int kind, View *view) {
    size_t row_bytes = FOLD_WIDTH * texels[kind].bytes;
    size_t rows = (buffer->capacity + row_bytes - 1) / row_bytes;
    VkImageCreateInfo image = {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                               .imageType = VK_IMAGE_TYPE_2D,
                               .format = texels[kind].format,
                               .extent = {FOLD_WIDTH, (uint32_t)rows, 1},
                               .mipLevels = 1,
                               .arrayLayers = 1,
                               .samples = VK_SAMPLE_COUNT_1_BIT,
                               .usage =
                                   VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT};
    Error *error = &gpu->error;
    if (!memory_fits(gpu, rows * row_bytes, buffer->width, buffer->height) ||
        !VK_OK(error, vkCreateImage, gpu->device, &image, NULL, &view->image))
        return false;
    VkMemoryRequirements needs;
    vkGetImageMemoryRequirements(gpu->device, view->image, &needs);
    gpu->allocated += view->image_bytes = needs.size;
    VkImageViewCreateInfo info = {.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                  .image = view->image,
                                  .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                  .format = image.format,
                                  .subresourceRange = whole_image};
    return memory_allocate(gpu, needs, MEMORY_IMAGE, &view->memory) &&
           VK_OK(error, vkBindImageMemory, gpu->device, view->image, view->memory.handle, 0) &&
           VK_OK(error, vkCreateImageView, gpu->device, &info, NULL, &view->folded);
}

static void change_layout(Gpu *gpu, VkImage image, VkImageLayout from, VkImageLayout to) {
    VkImageMemoryBarrier barrier = {.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                    .srcAccessMask = DEVICE_WRITES,
                                    .dstAccessMask = DEVICE_WRITES | DEVICE_READS,
                                    .oldLayout = from,
                                    .newLayout = to,
                                    .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                    .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                    .image = image,
                                    .subresourceRange = whole_image};
    vkCmdPipelineBarrier(gpu->commands, DEVICE_STAGES, DEVICE_STAGES, 0, 0, NULL, 0, NULL, 1,
                         &barrier);
}

static void fold(Gpu *gpu, const GpuBuffer *buffer, int kind, View *view) {
    if ((!view->image && !create_image(gpu, buffer, kind, view)) || !commands_next(gpu))
        return;
    size_t count = plane_bytes(buffer->width, buffer->height) / texels[kind].bytes;
    uint32_t rows = (uint32_t)(count / FOLD_WIDTH), rest = (uint32_t)(count % FOLD_WIDTH);
    VkImageSubresourceLayers layer = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};
    VkBufferImageCopy parts[] = {{.imageSubresource = layer, .imageExtent = {FOLD_WIDTH, rows, 1}},
                                 {.bufferOffset = (count - rest) * texels[kind].bytes,
                                  .imageSubresource = layer,
                                  .imageOffset = {0, (int32_t)rows, 0},
                                  .imageExtent = {rest, 1, 1}}};
    change_layout(gpu, view->image, VK_IMAGE_LAYOUT_UNDEFINED,
                  VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
    vkCmdCopyBufferToImage(gpu->commands, buffer->handle, view->image,
                           VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, rows && rest ? 2 : 1,
                           rows ? parts : parts + 1);
    change_layout(gpu, view->image, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
                  VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL);
    view->current = true;
}

void views_prepare(Gpu *gpu, GpuBuffer *buffer, int kind) {
    View *view = &buffer->views[kind];
    VkBufferViewCreateInfo info = {.sType = VK_STRUCTURE_TYPE_BUFFER_VIEW_CREATE_INFO,
                                   .buffer = buffer->handle,
                                   .format = texels[kind].format,
                                   .range = buffer->capacity};
    if (gpu_failed(gpu))
        return;
    if (gpu->form == FORM_FOLDED_IMAGES && !view->current)
        fold(gpu, buffer, kind, view);
    else if (gpu->form == FORM_TEXEL_BUFFERS && !view->texels)
        VK_OK(&gpu->error, vkCreateBufferView, gpu->device, &info, NULL, &view->texels);
}

void views_outdate(GpuBuffer *buffer) {
    for (int kind = 0; kind < VIEWS; kind++)
        buffer->views[kind].current = false;
}

void views_destroy(Gpu *gpu, GpuBuffer *buffer) {
    for (const View *view = buffer->views; view < buffer->views + VIEWS; view++) {
        vkDestroyBufferView(gpu->device, view->texels, NULL);
        vkDestroyImageView(gpu->device, view->folded, NULL);
        vkDestroyImage(gpu->device, view->image, NULL);
        vkFreeMemory(gpu->device, view->memory.handle, NULL);
        gpu->allocated -= view->image_bytes;
    }
}
