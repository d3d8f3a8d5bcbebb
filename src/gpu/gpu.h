// Compute kernels on planes of numbers. No Vulkan type leaves src/gpu.
//
// The first failure sticks: later calls do nothing, and gpu_finish reports it. A caller can so
// queue a chain of work and check once.
#pragma once

#include <stdint.h>

#include "base/plane.h"
#include "gpu/kernel.h"

typedef struct Gpu Gpu;
typedef struct GpuBuffer GpuBuffer;

enum { MAX_DEVICES = 16 };

typedef struct {
    char name[256];
    const char *type; // "discrete", "integrated", "virtual", "software" or "other"
    char api_version[16];
    uint64_t memory_bytes, plane_pixels;
    bool folds;         // its texel buffers are short, so kernels read images
    bool prefers_tiles; // to a pixel an invocation, as lavapipe does
    bool is_default;
    int index;
    const char *unusable; // why, or null
} DeviceInfo;

typedef enum {
    TRANSFER_AUTO,    // the cheapest way that the device allows
    TRANSFER_COPY,    // never use host memory in place
    TRANSFER_STAGING, // through a staging buffer, as on a discrete GPU
} Transfer;

typedef enum { SCORING_AUTO, SCORING_HOST, SCORING_DEVICE } Scoring;

typedef struct {
    const char *device; // an index or part of a name; null for the best
    Transfer transfer;
    Scoring scoring; // for the scene
    bool validate;   // any message from the validation layer is then a failure
    bool timings;
    double timeout; // seconds for one submit with a suspect shader
    // The pixels of the job's largest frame, asked only if there are devices to choose from.
    uint64_t (*largest_frame)(const void *job); // may be null
    const void *job;
} GpuParams;

bool gpu_list_devices(DeviceInfo devices[MAX_DEVICES], int *count, Error *error);
Gpu *gpu_create(const GpuParams *params, Error *error);
const DeviceInfo *gpu_device(const Gpu *gpu);

// Frees the buffers that are left too. False if the validation layer ever complained.
bool gpu_destroy(Gpu **gpu, Error *error);

// Waits for all queued work.
bool gpu_finish(Gpu *gpu, Error *error);

// After a frame that was too large for the device, clears the failure and returns true.
bool gpu_recover(Gpu *gpu);

// Makes a fault that the caller found stick, like any other.
void gpu_fail(Gpu *gpu, const Error *error, bool of_the_frame);

// Whether a device is still busy with work that timed out. The process must then end with _exit.
bool gpu_any_hung(void);

// How often the host has waited for the device.
int gpu_submits(const Gpu *gpu);

// Makes *buffer a plane of 32-bit values laid out as a Plane, reusing its memory if it can. The
// values are then unspecified.
void gpu_reserve(Gpu *gpu, GpuBuffer **buffer, int width, int height);
void gpu_fill(Gpu *gpu, GpuBuffer *buffer, uint32_t word);

// A software device may read `plane` in place: leave it unchanged until gpu_return_host_memory,
// which releases such a buffer and keeps any other for reuse.
void gpu_upload(Gpu *gpu, GpuBuffer **buffer, const Plane *plane);
void gpu_return_host_memory(Gpu *gpu, GpuBuffer **buffer);

// Copies up to 16384 values, a multiple of 4, as one row and with no wait.
void gpu_upload_values(Gpu *gpu, GpuBuffer **buffer, const float *values, int count);

bool gpu_download(Gpu *gpu, GpuBuffer *buffer, Plane *plane, Error *error);

// Waits, and shows the buffer's values in place or else in `spare`. False after any failure.
bool gpu_view(Gpu *gpu, GpuBuffer *buffer, Plane *spare, Plane *view);

// Takes the buffer's values as they are at this point. Leave `plane` alone until gpu_finish.
void gpu_download_later(Gpu *gpu, GpuBuffer *buffer, Plane *plane);

void gpu_release(Gpu *gpu, GpuBuffer **buffer);

// Constants and slots go by their names in interface.h. Null is for a plane that goes untouched.
typedef struct {
    const Kernel *kernel; // it must outlive the device
    int32_t constants[CONSTANTS];
    GpuBuffer *inputs[INPUT_SLOTS], *outputs[OUTPUT_SLOTS];
    const void *params; // push constants, after the first row's number
    size_t params_size;
    int columns, rows;   // invocations
    int fetches;         // about how many an invocation makes, to keep submits short
    const char *label;   // in timings; null for the kernel's name
    const char *suspect; // the file of a shader that may hang the device, or null
    bool in_place;       // it builds on what its outputs hold, so must not run twice
} Dispatch;

// Starts building the pipeline of a dispatch that is to come, on another thread.
void gpu_prepare(Gpu *gpu, const Dispatch *dispatch);

// A software device compiles a pipeline at its first dispatch, on one processor. This has it
// compile the next that was prepared, and waits. False if there is none, as on any other device.
bool gpu_compile_next(Gpu *gpu);

// Runs after everything queued before it.
void gpu_dispatch(Gpu *gpu, const Dispatch *dispatch);

typedef struct {
    const char *kernel;
    int dispatches;
    double milliseconds;
} KernelTime;

enum { MAX_KERNELS = 128 };

// With GpuParams.timings: the device time so far, and each kernel's share since the last call.
double gpu_milliseconds(const Gpu *gpu);
int gpu_take_kernel_times(Gpu *gpu, KernelTime times[MAX_KERNELS]);

// The device time since *start, which then moves to now.
static inline double gpu_lap(const Gpu *gpu, double *start) {
    double before = *start;
    *start = gpu_milliseconds(gpu);
    return *start - before;
}
