// The life of a texture, and its layouts.
#include <stdlib.h>

#include "gpu/internal.h"

// clang-format off
#define FAMILY(bits, kind) \
    {VK_FORMAT_R##bits##_##kind, VK_FORMAT_R##bits##G##bits##_##kind, \
     VK_FORMAT_A2B10G10R10_UNORM_PACK32, VK_FORMAT_R##bits##G##bits##B##bits##A##bits##_##kind}

// By kind, by bits / 16 and by channels. The one format of three channels is that of 10 bits.
static const VkFormat formats[][3][4] = {
    [TEXELS_UNORM] = {FAMILY(8, UNORM), FAMILY(16, UNORM)},
    [TEXELS_SNORM] = {FAMILY(8, SNORM), FAMILY(16, SNORM)},
    [TEXELS_FLOAT] = {{0}, FAMILY(16, SFLOAT), FAMILY(32, SFLOAT)},
    [TEXELS_UINT] = {{0}, FAMILY(16, UINT), FAMILY(32, UINT)}};
// clang-format on

static const struct {
    unsigned uses;
    VkImageUsageFlags usage;
    VkFormatFeatureFlags feature;
    const char *action;
} needs[] = {{1U << RESOURCE_TEXTURE | 1U << RESOURCE_FILTERED_TEXTURE, VK_IMAGE_USAGE_SAMPLED_BIT,
              VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT, "sample"},
             {1U << RESOURCE_IMAGE, VK_IMAGE_USAGE_STORAGE_BIT, VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT,
              "store to"},
             {1U << RESOURCE_TARGET, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
              VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT, "render to"}};

static const VkImageSubresourceRange whole_image = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};

static bool find_usage(Gpu *gpu, const TextureParams *params, VkFormat format,
                       VkImageUsageFlags *usage) {
    VkFormatProperties properties;
    vkGetPhysicalDeviceFormatProperties(gpu->physical, format, &properties);
    VkFormatFeatureFlags offered = properties.optimalTilingFeatures;
    const char *lacking =
        params->linear && !(offered & VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT) ? "filter"
                                                                                         : NULL;
    // A view needs one of a shader's uses, even if the host alone touches the texture.
    unsigned uses = params->uses ? params->uses : needs[0].uses;
    *usage = VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT;
    for (int i = 0; i < COUNT_OF(needs); i++)
        if (uses & needs[i].uses) {
            *usage |= needs[i].usage;
            lacking = offered & needs[i].feature ? lacking : needs[i].action;
        }
    return !lacking || FAIL(&gpu->error, STATUS_VULKAN,
                            "%s cannot %s %s, the format of the texture '%s'; export with another "
                            "--signal-format or --stage, or try another --device",
                            gpu->info.name, lacking, params->format->name, params->name);
}

static bool fits(Gpu *gpu, const TextureParams *params) {
    size_t texels = (size_t)params->width * (size_t)params->height;
    if ((uint32_t)max_int(params->width, params->height) <= gpu->limits.maxImageDimension2D)
        return memory_fits(gpu, texels * (size_t)texel_bytes(params->format), params->width,
                           params->height);
    gpu->frame_failed = true;
    return FAIL(&gpu->error, STATUS_FILE,
                "%dx%d is more than a texture of %s holds; crop the image or try another --device",
                params->width, params->height, gpu->info.name);
}

static bool create_image(Gpu *gpu, const TextureParams *params, GpuTexture *texture) {
    VkImageCreateInfo image = {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                               .imageType = VK_IMAGE_TYPE_2D,
                               .format = texture->format,
                               .extent = {(uint32_t)params->width, (uint32_t)params->height, 1},
                               .mipLevels = 1,
                               .arrayLayers = 1,
                               .samples = VK_SAMPLE_COUNT_1_BIT};
    Error *error = &gpu->error;
    if (!find_usage(gpu, params, texture->format, &image.usage) || !fits(gpu, params) ||
        !VK_OK(error, vkCreateImage, gpu->device, &image, NULL, &texture->image))
        return false;
    VkMemoryRequirements memory;
    vkGetImageMemoryRequirements(gpu->device, texture->image, &memory);
    gpu->allocated += texture->allocated = memory.size;
    VkImageViewCreateInfo view = {.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                  .image = texture->image,
                                  .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                  .format = texture->format,
                                  .subresourceRange = whole_image};
    return memory_allocate(gpu, memory, MEMORY_IMAGE, &texture->memory) &&
           VK_OK(error, vkBindImageMemory, gpu->device, texture->image, texture->memory.handle,
                 0) &&
           VK_OK(error, vkCreateImageView, gpu->device, &view, NULL, &texture->view);
}

GpuTexture *gpu_texture_create(Gpu *gpu, const TextureParams *params) {
    const TexelFormat *format = params->format;
    GpuTexture *texture = gpu_failed(gpu) ? NULL : calloc(1, sizeof *texture);
    if (!texture) {
        (void)(gpu_failed(gpu) || FAIL_MEMORY(&gpu->error));
        return NULL;
    }
    *texture =
        (GpuTexture){.format = formats[format->kind][format->bits / 16][format->channels - 1],
                     .layout = VK_IMAGE_LAYOUT_UNDEFINED,
                     .width = params->width,
                     .height = params->height,
                     .texel_bytes = texel_bytes(format)};
    if (!create_image(gpu, params, texture))
        gpu_texture_destroy(gpu, &texture);
    return texture;
}

void gpu_texture_destroy(Gpu *gpu, GpuTexture **owner) {
    GpuTexture *texture = *owner;
    if (!texture)
        return;
    commands_flush(gpu);
    if (gpu_any_hung())
        return;
    vkDestroyImageView(gpu->device, texture->view, NULL);
    vkDestroyImage(gpu->device, texture->image, NULL);
    vkFreeMemory(gpu->device, texture->memory.handle, NULL);
    gpu->allocated -= texture->allocated;
    free(texture);
    *owner = NULL;
}

void texture_use(Gpu *gpu, GpuTexture *texture, VkImageLayout layout) {
    VkImageMemoryBarrier barrier = {.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                    .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
                                    .dstAccessMask =
                                        VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT,
                                    .oldLayout = texture->layout,
                                    .newLayout = layout,
                                    .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                    .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                    .image = texture->image,
                                    .subresourceRange = whole_image};
    vkCmdPipelineBarrier(gpu->commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                         VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0, NULL, 0, NULL, 1, &barrier);
    texture->layout = layout;
}
