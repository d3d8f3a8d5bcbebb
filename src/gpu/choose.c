// Lists the physical devices and chooses one.
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "gpu/internal.h"

typedef struct {
    int count;
    VkPhysicalDevice handles[MAX_DEVICES];
    DeviceInfo infos[MAX_DEVICES];
    int preferences[MAX_DEVICES];
} DeviceList;

// A generous bound on what a run holds on the device.
enum { BYTES_PER_PIXEL = 48 };

static const struct {
    const char *name;
    int preference;
} types[] = {
    [VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU] = {"discrete", 5},
    [VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU] = {"integrated", 4},
    [VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU] = {"virtual", 3},
    [VK_PHYSICAL_DEVICE_TYPE_CPU] = {"software", 2},
    [VK_PHYSICAL_DEVICE_TYPE_OTHER] = {"other", 1},
};

// The first that draws too, or else the first. False if there is none.
static bool find_compute_queue(VkPhysicalDevice device, uint32_t *family,
                               VkQueueFamilyProperties *found) {
    VkQueueFamilyProperties families[16];
    uint32_t count = COUNT_OF(families);
    vkGetPhysicalDeviceQueueFamilyProperties(device, &count, families);
    *found = (VkQueueFamilyProperties){0};
    for (uint32_t i = 0; i < count; i++) {
        VkQueueFlags gained = families[i].queueFlags & ~found->queueFlags;
        if ((families[i].queueFlags & VK_QUEUE_COMPUTE_BIT) &&
            (gained & (VK_QUEUE_COMPUTE_BIT | VK_QUEUE_GRAPHICS_BIT))) {
            *family = i;
            *found = families[i];
        }
    }
    return found->queueFlags;
}

// Texel buffers are the faster, so they serve wherever they hold as much as images would.
static KernelForm form_for(const VkPhysicalDeviceLimits *limits, uint64_t *plane_pixels) {
    uint64_t stored = limits->maxStorageBufferRange / sizeof(float);
    uint64_t folded = (uint64_t)FOLD_WIDTH * limits->maxImageDimension2D;
    uint64_t texels = limits->maxTexelBufferElements;
    uint64_t readable = texels > folded ? texels : folded;
    *plane_pixels = stored < readable ? stored : readable;
    return texels >= *plane_pixels ? FORM_TEXEL_BUFFERS : FORM_FOLDED_IMAGES;
}

int device_best(const DeviceInfo *infos, const int *preferences, int count, uint64_t pixels) {
    int best = -1, best_rank = 0;
    for (int i = 0; i < count; i++) {
        uint64_t bytes = pixels * BYTES_PER_PIXEL * (infos[i].folds ? 2 : 1);
        bool holds = pixels <= infos[i].plane_pixels && bytes <= infos[i].memory_bytes;
        int rank = 100 * holds + 2 * preferences[i] + !infos[i].folds;
        if (!infos[i].unusable && rank > best_rank)
            best = i, best_rank = rank;
    }
    return best;
}

// Returns how much the device's type is preferred.
static int describe(VkPhysicalDevice device, DeviceInfo *info) {
    VkPhysicalDeviceProperties properties;
    VkPhysicalDeviceMemoryProperties memory;
    vkGetPhysicalDeviceProperties(device, &properties);
    vkGetPhysicalDeviceMemoryProperties(device, &memory);
    int type = (int)properties.deviceType < COUNT_OF(types) ? (int)properties.deviceType : 0;
    info->type = types[type].name;
    text_format(info->name, sizeof info->name, "%s", properties.deviceName);
    text_format(info->api_version, sizeof info->api_version, "%u.%u.%u",
                VK_API_VERSION_MAJOR(properties.apiVersion),
                VK_API_VERSION_MINOR(properties.apiVersion),
                VK_API_VERSION_PATCH(properties.apiVersion));
    for (uint32_t i = 0; i < memory.memoryHeapCount; i++)
        if ((memory.memoryHeaps[i].flags & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT) &&
            memory.memoryHeaps[i].size > info->memory_bytes)
            info->memory_bytes = memory.memoryHeaps[i].size;
    info->folds = form_for(&properties.limits, &info->plane_pixels) == FORM_FOLDED_IMAGES;
    info->prefers_tiles = properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU && !info->folds;
    uint32_t family = 0;
    VkQueueFamilyProperties queue;
    if (properties.apiVersion < VK_API_VERSION_1_1)
        info->unusable = "it lacks Vulkan 1.1";
    else if (!find_compute_queue(device, &family, &queue))
        info->unusable = "it has no compute queue";
    else if (!info->memory_bytes)
        info->unusable = "it has no memory";
    return types[type].preference;
}

static bool list_devices(VkInstance instance, const GpuParams *params, DeviceList *list,
                         Error *error) {
    uint32_t count = MAX_DEVICES;
    VkResult result = vkEnumeratePhysicalDevices(instance, &count, list->handles);
    if (result == VK_INCOMPLETE || result == VK_SUCCESS)
        result = count ? VK_SUCCESS : VK_ERROR_INCOMPATIBLE_DRIVER;
    if (!vk_succeeded(error, result, "vkEnumeratePhysicalDevices"))
        return false;
    list->count = (int)count;
    int usable = 0;
    for (int i = 0; i < list->count; i++) {
        list->infos[i] = (DeviceInfo){.index = i};
        list->preferences[i] = describe(list->handles[i], &list->infos[i]);
        usable += !list->infos[i].unusable;
    }
    bool asks = usable > 1 && !params->device && params->largest_frame;
    int best = device_best(list->infos, list->preferences, list->count,
                           asks ? params->largest_frame(params->job) : 0);
    if (best >= 0)
        list->infos[best].is_default = true;
    return true;
}

bool gpu_list_devices(DeviceInfo devices[MAX_DEVICES], int *count, Error *error) {
    Instance instance = {0};
    DeviceList list = {0};
    bool ok = instance_create(&instance, false, error) &&
              list_devices(instance.handle, &(GpuParams){0}, &list, error);
    instance_destroy(&instance);
    memcpy(devices, list.infos, sizeof list.infos);
    *count = list.count;
    return ok;
}

static bool is_wanted(const DeviceInfo *info, const char *wanted) {
    long index = 0;
    if (!wanted)
        return info->is_default;
    if (text_to_integer(wanted, &index) && index < MAX_DEVICES)
        return index == info->index;
    // lavapipe calls itself llvmpipe.
    return strcasestr(info->name, strcasecmp(wanted, "lavapipe") == 0 ? "llvmpipe" : wanted);
}

static bool has_extension(VkPhysicalDevice device, const char *name) {
    uint32_t count = 0;
    if (vkEnumerateDeviceExtensionProperties(device, NULL, &count, NULL) != VK_SUCCESS || !count)
        return false;
    VkExtensionProperties *extensions = calloc(count, sizeof *extensions);
    bool found = false;
    if (extensions &&
        vkEnumerateDeviceExtensionProperties(device, NULL, &count, extensions) == VK_SUCCESS)
        for (uint32_t i = 0; i < count; i++)
            found |= strcmp(extensions[i].extensionName, name) == 0;
    free(extensions);
    return found;
}

static void read_properties(Gpu *gpu) {
    VkPhysicalDeviceProperties basics;
    vkGetPhysicalDeviceProperties(gpu->physical, &basics);
    gpu->limits = basics.limits;
    gpu->form = gpu->info.folds ? FORM_FOLDED_IMAGES : FORM_TEXEL_BUFFERS;
    gpu->portability_subset = has_extension(gpu->physical, PORTABILITY_SUBSET);
    gpu->software = basics.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU;
    gpu->unified = gpu->params.transfer != TRANSFER_STAGING &&
                   (gpu->software || basics.deviceType == VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU);
    bool imports = gpu->software && gpu->params.transfer == TRANSFER_AUTO &&
                   has_extension(gpu->physical, VK_EXT_EXTERNAL_MEMORY_HOST_EXTENSION_NAME);

    VkPhysicalDeviceExternalMemoryHostPropertiesEXT host = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_MEMORY_HOST_PROPERTIES_EXT};
    VkPhysicalDeviceMaintenance3Properties allocation = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_3_PROPERTIES,
        .pNext = imports ? &host : NULL};
    VkPhysicalDeviceProperties2 properties = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, .pNext = &allocation};
    vkGetPhysicalDeviceProperties2(gpu->physical, &properties);
    gpu->largest_allocation = allocation.maxMemoryAllocationSize;
    gpu->import_alignment = host.minImportedHostPointerAlignment;
    vkGetPhysicalDeviceMemoryProperties(gpu->physical, &gpu->memory);
    VkQueueFamilyProperties queue;
    find_compute_queue(gpu->physical, &gpu->queue_family, &queue);
    gpu->timestamp_bits = queue.timestampValidBits;
    gpu->draws = queue.queueFlags & VK_QUEUE_GRAPHICS_BIT;
}

bool device_choose(Gpu *gpu, Error *error) {
    DeviceList list = {0};
    if (!list_devices(gpu->instance.handle, &gpu->params, &list, error))
        return false;
    char names[MESSAGE_SIZE / 2] = "";
    for (int i = 0; i < list.count; i++) {
        text_append(names, sizeof names, "%s%d: %s", i ? ", " : "", i, list.infos[i].name);
        if (!is_wanted(&list.infos[i], gpu->params.device))
            continue;
        if (list.infos[i].unusable)
            return FAIL(error, STATUS_VULKAN, "%s cannot be used: %s; try another --device",
                        list.infos[i].name, list.infos[i].unusable);
        gpu->physical = list.handles[i];
        gpu->info = list.infos[i];
        read_properties(gpu);
        return !gpu->params.timings || gpu->timestamp_bits ||
               FAIL(error, STATUS_VULKAN, "%s has no timestamps; leave out --timings",
                    gpu->info.name);
    }
    if (gpu->params.device)
        return FAIL(error, STATUS_VULKAN,
                    "no device matches '%s'; set --device or HALFRES_DEVICE to one of: %s",
                    gpu->params.device, names);
    return FAIL(
        error, STATUS_VULKAN,
        "no device has Vulkan 1.1 compute and memory (%s); install the package mesa-vulkan-drivers",
        names);
}
