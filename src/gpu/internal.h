#pragma once

#include <volk.h>

#include "base/task.h"
#include "gpu/gpu.h"
#include "gpu/spirv.h"

enum { MAX_QUEUED_DISPATCHES = 64, GROUP_WIDTH = 64, GROUP_HEIGHT = 1 };

typedef struct {
    VkInstance handle;
    VkDebugUtilsMessengerEXT messenger;
    Error complaint; // the validation layer's first message
} Instance;

struct GpuBuffer {
    GpuBuffer *next;
    VkBuffer handle;
    VkDeviceMemory memory;
    VkBufferView views[VIEW_COUNT];
    void *mapped; // null where the host cannot reach it
    size_t capacity;
    bool borrowed; // the memory is a Plane's
    int width, height;
};

typedef struct Pipeline {
    struct Pipeline *next;
    const Gpu *gpu;
    const Spirv *spirv;
    int32_t constants[MAX_CONSTANTS];
    Task building; // it sets the next two
    VkPipeline handle;
    Error error;
    bool warm;
} Pipeline;

struct Gpu {
    Instance instance;
    GpuParams params;
    DeviceInfo info;
    Error error;    // the first failure
    bool too_large; // and whether the frame's size caused it

    VkPhysicalDevice physical;
    VkPhysicalDeviceLimits limits;
    VkPhysicalDeviceMemoryProperties memory;
    VkDeviceSize largest_allocation;
    VkDeviceSize import_alignment; // 0 where host memory is not used in place
    bool software, unified;
    uint32_t queue_family, timestamp_bits;
    VkDevice device;
    VkQueue queue;

    VkCommandPool command_pool;
    VkCommandBuffer commands;
    VkFence fence;
    VkQueryPool timestamps;
    bool recording;
    int queued_dispatches;
    int64_t queued_cost;

    VkDescriptorSetLayout set_layout;
    VkPipelineLayout pipeline_layout;
    VkDescriptorPool descriptor_pool;
    Pipeline *pipelines;

    GpuBuffer *buffers, *staging, *placeholder;
    size_t allocated;

    KernelTime times[MAX_KERNELS];
    int time_count;
    double milliseconds;
};

// True on success; else names the call in `error`.
bool vk_succeeded(Error *error, VkResult result, const char *call);
#define VK_OK(error, function, ...) vk_succeeded(error, function(__VA_ARGS__), #function)

static inline bool gpu_failed(const Gpu *gpu) {
    return gpu->error.status != STATUS_DONE;
}

// `instance` must not move while it lives.
bool instance_create(Instance *instance, bool validate, Error *error);
void instance_destroy(Instance *instance);

// Fills in gpu->physical and what is known about it.
bool device_choose(Gpu *gpu, Error *error);

bool commands_create(Gpu *gpu);
void commands_destroy(Gpu *gpu);

// Readies gpu->commands for a command that runs after all before it.
bool commands_next(Gpu *gpu);

// Submits what was recorded and waits for it.
bool commands_flush(Gpu *gpu);

bool pipelines_create_layout(Gpu *gpu);
Pipeline *pipelines_get(Gpu *gpu, const Dispatch *dispatch);
void pipelines_destroy(Gpu *gpu);

VkBufferView buffer_view(Gpu *gpu, GpuBuffer *buffer, View view);
