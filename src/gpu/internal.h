#pragma once

#include <volk.h>

#include "base/task.h"
#include "gpu/textures.h"

// The least that Vulkan lets a device offer.
enum { MAX_KERNEL_INPUTS = 16, MAX_KERNEL_OUTPUTS = 4, PUSH_BYTES = 128 };

enum { MAX_QUEUED_DISPATCHES = 256, MAX_ARRIVALS = 256 };

enum {
    DEVICE_LOCAL = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
    VISIBLE = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT,
    COHERENT = VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
    CACHED = VK_MEMORY_PROPERTY_HOST_CACHED_BIT,
    DEVICE_STAGES = VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT | VK_PIPELINE_STAGE_TRANSFER_BIT,
    DEVICE_WRITES = VK_ACCESS_SHADER_WRITE_BIT | VK_ACCESS_TRANSFER_WRITE_BIT,
    DEVICE_READS = VK_ACCESS_SHADER_READ_BIT | VK_ACCESS_TRANSFER_READ_BIT,
};

// A device that offers it must have it enabled. Its name is only in Vulkan's beta header.
#define PORTABILITY_SUBSET "VK_KHR_portability_subset"

typedef struct {
    VkInstance handle;
    VkDebugUtilsMessengerEXT messenger;
    Error complaint; // the validation layer's first message
} Instance;

typedef enum { MEMORY_PLANE, MEMORY_IMAGE, MEMORY_STAGING } MemoryUse;

typedef struct {
    VkDeviceMemory handle;
    void *mapped;        // null where the host cannot reach it
    VkDeviceSize offset; // at which a buffer is to be bound, and which `mapped` includes
    bool coherent;
} Memory;

// The texel view, or the rest, by the device's form.
typedef struct {
    VkBufferView texels;
    VkImage image;
    VkImageView folded;
    Memory memory;
    size_t image_bytes;
    bool current; // the image has the buffer's values
} View;

struct GpuBuffer {
    GpuBuffer *next;
    VkBuffer handle;
    Memory memory;
    View views[VIEWS];
    size_t capacity;
    bool borrowed; // the memory is a Plane's
    int width, height;
};

struct GpuTexture {
    VkImage image;
    VkImageView view;
    Memory memory;
    VkFormat format;
    VkImageLayout layout; // after the commands recorded so far
    size_t allocated;
    int width, height, texel_bytes;
};

// Bytes to be copied out of the staging buffer once the device has put them there.
typedef struct {
    void *to;
    const void *from;
    size_t bytes;
} Arrival;

typedef struct Pipeline {
    struct Pipeline *next;
    const Gpu *gpu;
    const Kernel *kernel;
    int32_t constants[CONSTANTS];
    bool warm;
    Task building; // it sets the rest
    bool uses[BINDINGS];
    VkDescriptorSetLayout set_layout;
    VkPipelineLayout layout;
    VkPipeline handle;
    Error error;
} Pipeline;

struct Gpu {
    Instance instance;
    GpuParams params;
    DeviceInfo info;
    Error error;       // the first failure
    bool frame_failed; // and whether it is the frame's fault, not the device's

    VkPhysicalDevice physical;
    VkPhysicalDeviceLimits limits;
    VkPhysicalDeviceMemoryProperties memory;
    VkDeviceSize largest_allocation;
    VkDeviceSize import_alignment; // 0 where host memory is not used in place
    bool software, unified, portability_subset;
    bool draws; // the queue takes graphics commands too
    KernelForm form;
    uint32_t queue_family, timestamp_bits;
    VkDevice device;
    VkQueue queue;

    VkCommandPool command_pool;
    VkCommandBuffer commands;
    VkFence fence;
    VkQueryPool timestamps;
    bool recording;
    const char *suspect; // of the commands recorded
    int queued_dispatches, submits;
    int64_t queued_fetches;

    VkDescriptorPool descriptor_pool;
    Pipeline *pipelines;

    GpuBuffer *buffers, *staging;
    GpuBuffer *placeholders[2]; // for inputs and for outputs
    size_t allocated, staging_used;
    Arrival arrivals[MAX_ARRIVALS];
    int arrival_count;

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

// True, with the message in `error`, if the validation layer has said anything.
bool instance_take_complaint(const Instance *instance, Error *error);

// The usable device of the most preferred type that holds a frame of `pixels`; -1 for none.
int device_best(const DeviceInfo *infos, const int *preferences, int count, uint64_t pixels);

// Fills in gpu->physical and what is known about it.
bool device_choose(Gpu *gpu, Error *error);

bool commands_create(Gpu *gpu);
void commands_destroy(Gpu *gpu);

// Readies gpu->commands for a command that runs after all before it.
bool commands_next(Gpu *gpu);

// Submits what was recorded and waits for it.
bool commands_flush(Gpu *gpu);

// The entry for a kernel's times; null unless there are to be timings.
KernelTime *timing_of(Gpu *gpu, const char *kernel);
// They go around the commands to be timed, and do nothing for a null `time`. The second waits.
void timing_start(Gpu *gpu, const KernelTime *time);
void timing_finish(Gpu *gpu, KernelTime *time);

// Readies a texture for commands that use it in this layout, after all before them.
void texture_use(Gpu *gpu, GpuTexture *texture, VkImageLayout layout);

bool pipelines_create_pool(Gpu *gpu);
VkDescriptorType pipelines_descriptor_type(const Gpu *gpu, int binding);
Pipeline *pipelines_get(Gpu *gpu, const Dispatch *dispatch);
void pipelines_destroy(Gpu *gpu);

// These give an index of a memory type; the first by the earliest of `choices`, or -1.
int memory_find_type(const Gpu *gpu, uint32_t allowed, const VkMemoryPropertyFlags *choices,
                     int count);
int memory_type_for(const Gpu *gpu, uint32_t allowed, MemoryUse use);
bool memory_allocate(Gpu *gpu, VkMemoryRequirements needs, MemoryUse use, Memory *memory);
bool memory_fits(Gpu *gpu, size_t bytes, int width, int height);

// Shows the host's writes to the device, or the device's to the host.
bool memory_share(Gpu *gpu, const Memory *memory, bool with_device);

GpuBuffer *buffer_allocate(Gpu *gpu, size_t bytes, MemoryUse use);

// Null, with no failure, where the driver will not take this memory.
GpuBuffer *buffer_borrow(Gpu *gpu, const Plane *plane);

// `kind` is VIEW_FLOAT, VIEW_QUAD or VIEW_UINT.
void views_prepare(Gpu *gpu, GpuBuffer *buffer, int kind);
void views_outdate(GpuBuffer *buffer);
void views_destroy(Gpu *gpu, GpuBuffer *buffer);
